import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';

export interface Finding {
  field: string;
  code: string;
  message: string;
  /** The language of the text that the finding is about. */
  langCode?: string;
  /**
   * By default a finding is an error, which rejects a request or an import. `errorUnlessImported` rejects a request,
   * but is only a warning in an import. A `warning` is reported by an import, and ignored in a request.
   */
  severity?: 'errorUnlessImported' | 'warning';
}

/** Validates a change that has already been applied to the draft. `before` is undefined for a new record. */
export type Rule = (change: RecordChange, draft: Draft) => Iterable<Finding> | AsyncIterable<Finding>;

/** Applies to the draft the further changes that a change requires. */
export type SideEffect = (change: RecordChange, draft: Draft) => Promise<void>;

/**
 * Tells whether a change alters any of the fields. Rules validate only the fields that change, so that an irregular
 * value that an import accepted does not block every later edit.
 */
export function touches({ before, after }: RecordChange, ...fields: string[]): boolean {
  return fields.some((field) => !isDeepStrictEqual(before?.values[field], after.values[field]));
}

import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';

export interface Finding {
  field: string;
  code: string;
  sentence: string;
  /** Of the text that it concerns. */
  langCode?: string;
  /** A request is refused for an `oddity`, and an import warns of it. Only an import tells of a `remark`. Unset, it is a fault for both. */
  weight?: 'oddity' | 'remark';
}

/** Judges a change that the draft already holds. `before` is undefined for a new record. */
export type Rule = (change: RecordChange, draft: Draft) => Iterable<Finding> | AsyncIterable<Finding>;

/** Makes in the draft what must follow from a change. */
export type Consequence = (change: RecordChange, draft: Draft) => Promise<void>;

/** Rules judge only what a change touches, so an oddity that was imported does not block every later edit. */
export function touches({ before, after }: RecordChange, ...fields: string[]): boolean {
  return fields.some((field) => !isDeepStrictEqual(before?.values[field], after.values[field]));
}

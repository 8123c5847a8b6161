import { ApiError, quoted } from '../../platform/index.js';
import type { Edit } from './store.js';
import { epochTag } from './version.js';

/** The state of the framework that an editor has read. A bare revision does not say which epoch it is of. */
export interface IfMatch {
  revision: number;
  epochTag: string | undefined;
}

/** Accepts a revision, bare or quoted, or an ETag, which starts with one. `*` matches any revision. */
export function readIfMatch(header: string | undefined): IfMatch | undefined {
  if (header === undefined || header === '*') return undefined;
  const [, , revision, epochTag] =
    /^(?:W\/)?("?)(\d{1,15})(?:\.([\w-]+)(?=\.))?(?:\.[\w.-]+)?\1$/.exec(header) ?? [];
  if (revision !== undefined) return { revision: Number(revision), epochTag };
  throw new ApiError(
    'INVALID_REQUEST',
    `If-Match must be the ETag or X-Revision of an earlier response, not ${quoted(header)}.`,
  );
}

/** The revision that the editor read, once it is known to be one of this registry's. */
export function baseRevision({ epoch, revision }: Edit, ifMatch: IfMatch): number {
  if (ifMatch.epochTag !== undefined && ifMatch.epochTag !== epochTag(epoch)) {
    throw new ApiError(
      'EDIT_CONFLICT',
      'If-Match is from before a backup was restored, or from another registry. Read again.',
    );
  }
  if (ifMatch.revision > revision) {
    throw new ApiError(
      'EDIT_CONFLICT',
      `If-Match names revision ${ifMatch.revision}, but the newest is ${revision}. Read again.`,
    );
  }
  return ifMatch.revision;
}

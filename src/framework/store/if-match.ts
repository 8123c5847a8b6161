import { ApiError, quoted } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Edit } from './edit.js';
import { epochTag } from './version.js';

/** The state of the framework that an editor has read. A bare revision does not say which epoch it is of. */
export interface IfMatch {
  revision: number;
  epochTag: string | undefined;
  /** The version of the proposal that the framework was read through. */
  version: number | undefined;
}

/** Accepts a revision, bare or quoted, or an ETag, which starts with one. `*` matches any revision. */
export function readIfMatch(header: string | undefined): IfMatch | undefined {
  if (header === undefined || header === '*') return undefined;
  const [, , revision, epochTag, version] =
    /^(?:W\/)?("?)(\d{1,15})(?:\.([\w-]+)(?=\.))?(?:\.v(\d{1,15})(?=\.))?(?:\.[\w.-]+)?\1$/.exec(header) ??
    [];
  if (revision !== undefined)
    return { revision: Number(revision), epochTag, version: version ? Number(version) : undefined };
  throw new ApiError(
    'INVALID_REQUEST',
    `If-Match must be the ETag or X-Revision of an earlier response, not ${quoted(header)}.`,
  );
}

/** Some entities as the editor read them. */
export function statesAsRead(
  edit: Edit,
  ifMatch: IfMatch,
  uids: readonly string[],
): Promise<Map<string, Entity>> {
  assertOfThisRegistry(edit, ifMatch);
  const { revision, version } = ifMatch;
  return edit.proposedAt?.(uids, revision, version) ?? edit.past.existingAt(uids, revision);
}

function assertOfThisRegistry({ epoch, revision }: Edit, ifMatch: IfMatch): void {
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
}

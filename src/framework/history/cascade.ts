import { ApiError, pluralise, unique } from '../../platform/index.js';
import type { Edit } from '../store/edit.js';
import { conflictingRevisions } from './conflicts.js';
import { countKinds } from './diff.js';
import { differences } from './differences.js';
import { revert } from './revert.js';

const MAX_REVISIONS = 50;

/** Undoes a revision together with the later ones that stand in its way, newest first. */
export async function revertWithLater(edit: Edit, revision: number) {
  let later: number[] = [];
  for (;;) {
    try {
      for (const each of later) await revert(edit, each, { mayBeUndone: true });
      await revert(edit, revision, { mayBeUndone: later.length > 0 });
      break;
    } catch (error) {
      const more = unique([...later, ...conflictingRevisions(error)]);
      if (more.length === later.length) throw error;
      if (more.length > MAX_REVISIONS) {
        const limit = pluralise(MAX_REVISIONS, 'later revision');
        throw new ApiError(
          'LIMIT_EXCEEDED',
          `More than ${limit} depend on revision ${revision}. Undo some of them first.`,
        );
      }
      later = more.sort((a, b) => b - a);
      edit.draft.discard();
    }
  }
  const changes = edit.draft.changes.filter(({ before, after }) => differences(before, after).length > 0);
  return { ...countKinds(changes), alsoReverts: later };
}

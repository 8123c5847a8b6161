import type { Schemas } from '../../contract/index.js';
import { ApiError, firstFew, mapPaced, quoted } from '../../platform/index.js';
import { type IfMatch, statesAsRead } from '../store/if-match.js';
import type { Edit } from '../store/edit.js';
import { differences } from './differences.js';

const MAX_LISTED = 100;

/** Refuses the draft if it changes a field that someone else has changed since the revision that its author read. */
export async function assertNoFieldConflicts(edit: Edit, ifMatch: IfMatch | undefined): Promise<void> {
  if (!ifMatch) return;
  const changes = edit.draft.changes.filter(({ before }) => before);
  const bases = await statesAsRead(
    edit,
    ifMatch,
    changes.map(({ uid }) => uid),
  );
  const conflicts = await mapPaced(changes, ({ uid, before, after }) => {
    const theirs = new Set(differences(bases.get(uid) ?? null, before).map(({ id }) => id));
    return differences(before, after)
      .filter(({ id }) => theirs.has(id))
      .map(({ field, language, from, to }) => ({
        entityCode: before?.code ?? '',
        field,
        language,
        theirs: from as Schemas['ChangeValue'],
        yours: to as Schemas['ChangeValue'],
      }));
  });
  assertNoConflicts(conflicts.flat(), ifMatch.revision);
}

export function assertNoConflicts(conflicts: Schemas['FieldConflict'][], since: number): void {
  if (conflicts.length === 0) return;
  const named = conflicts.map(
    ({ entityCode, field, language }) =>
      `${field} of ${quoted(entityCode)}${language ? ` in ${language}` : ''}`,
  );
  throw new ApiError(
    'EDIT_CONFLICT',
    `Someone else changed the ${firstFew(named)} after revision ${since}. Read again, then repeat your edit.`,
    { result: { conflicts: conflicts.slice(0, MAX_LISTED) } },
  );
}

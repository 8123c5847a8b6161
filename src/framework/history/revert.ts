import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { ApiError, forEachPaced } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import type { Edit } from '../store/edit.js';
import { Conflicts } from './conflicts.js';
import { countKinds } from './diff.js';
import { subjectId } from './differences.js';
import { undo } from './undo.js';

/** Undoes one revision in the draft, or throws an error that lists the later revisions that conflict with it. */
export async function revert(
  edit: Edit,
  revision: number,
  { mayBeUndone = false } = {},
): Promise<Schemas['ChangeCounts']> {
  const { draft, past, stamp } = edit;
  if (revision > edit.revision) {
    throw new ApiError('NOT_FOUND', `There is no revision ${revision}. The newest is ${edit.revision}.`);
  }
  const uids = (await past.touchedBetween(revision - 1, revision)).map(({ uid }) => uid);
  const before = await past.existingAt(uids, revision - 1);
  const after = await past.existingAt(uids, revision);
  await draft.loadByUid(uids);

  const conflicts = new Conflicts(revision);
  const states = new Map<string, Entity | null>();
  await forEachPaced(uids, (uid) => {
    const now = draft.findByUid(uid) ?? null;
    const result = undo({ before: before.get(uid) ?? null, after: after.get(uid) ?? null, now }, stamp);
    if (result.conflicts)
      conflicts.add(
        uid,
        result.conflicts.map(({ id }) => id),
      );
    else if (!isDeepStrictEqual(result.state, now)) states.set(uid, result.state);
  });
  await checkCodes(edit, states, conflicts);
  const changes = Array.from(states, ([uid, state]) => ({ uid, before: draft.findByUid(uid), after: state }));
  await draft.loadParents(
    changes.flatMap((change) => (change.before?.type === change.after?.type ? [] : change.uid)),
  );
  await draft.loadByUid([...states.values()].flatMap((state) => state?.children.map(({ uid }) => uid) ?? []));
  for (const [uid, state] of states) draft.put(uid, state);
  await checkMappings(edit, states, conflicts);

  if (conflicts.any) throw await conflicts.toError(edit);
  if (states.size > 0 || mayBeUndone) return countKinds(changes);
  for (const uid of uids) conflicts.add(uid);
  throw await conflicts.toError(edit, { isUndone: true });
}

/** A code that the revert restores must be unused, or be freed by the same revert. */
async function checkCodes(
  { draft }: Edit,
  states: Map<string, Entity | null>,
  conflicts: Conflicts,
): Promise<void> {
  const restored = [...states.values()].flatMap((state) =>
    state && draft.findByUid(state.uid)?.code !== state.code ? state : [],
  );
  await draft.load(restored.map(({ code }) => code));
  for (const { uid, code } of restored) {
    const holder = draft.find(code);
    if (!holder || holder.uid === uid) continue;
    const kept = states.has(holder.uid) ? states.get(holder.uid) : holder;
    if (kept && keyOf(kept.code) === keyOf(code)) conflicts.add(holder.uid, [subjectId('code')]);
  }
}

/** The revert must not leave a mapping that points to a deleted entity, or to one of the wrong type. */
function checkMappings(
  { draft }: Edit,
  states: Map<string, Entity | null>,
  conflicts: Conflicts,
): Promise<void> {
  return forEachPaced(draft.changes, ({ after: parent }) => {
    for (const { uid } of parent?.children ?? []) {
      if (!parent || !(states.has(parent.uid) || states.has(uid))) continue;
      if (draft.findByUid(uid)?.type === ENTITY_TYPES[parent.type].child) continue;
      if (states.has(uid)) conflicts.add(parent.uid, [subjectId('mapping', uid)]);
      else conflicts.add(uid, [subjectId('entityType')]);
    }
  });
}

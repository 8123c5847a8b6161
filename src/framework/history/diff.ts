import type { Schemas } from '../../contract/index.js';
import { chunks, forEachPaced, mapPaced, type Past } from '../../platform/index.js';
import { sortKeyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';
import { changePresenter } from './changes.js';
import { differences, kindOf } from './differences.js';
import { entityAt, subtreeAt, withDescendants } from './past-entities.js';

interface RevisionRange {
  from: number;
  to: number;
}

interface DiffRequest extends RevisionRange {
  root: string | undefined;
  languages: Languages;
  offset: number;
  limit: number;
}

const ENTITIES_PER_BATCH = 2000;

export async function readDiff(past: Past<Entity>, request: DiffRequest): Promise<Schemas['Diff']> {
  const { from, to, offset, limit } = request;
  const changed = await netChanges(past, request);
  const page = await mapPaced(
    await statesAtEnds(
      past,
      changed.slice(offset, offset + limit).map(({ uid }) => uid),
      request,
    ),
    (pair) => ({ ...pair, changes: differences(pair.before, pair.after) }),
  );
  const present = await changePresenter(
    (uids) => past.lastStates(uids, to),
    page.flatMap(({ changes }) => changes),
    request.languages,
  );
  const entity = await mapPaced(page, (pair) => {
    const state = pair.after ?? pair.before;
    return state
      ? { ...referenceTo(state, request.languages), change: kindOf(pair), changes: pair.changes.map(present) }
      : undefined;
  });
  return { from, to, ...countKinds(changed), count: entity.length, total: changed.length, entity };
}

export function countKinds(changes: readonly { before: unknown; after: unknown }[]): Schemas['ChangeCounts'] {
  const counts = { created: 0, updated: 0, deleted: 0 };
  for (const change of changes) counts[kindOf(change)] += 1;
  return counts;
}

/** The entities that differ, in natural code order. Only those that exist at both revisions need their states read. */
async function netChanges(past: Past<Entity>, { from, to, root }: DiffRequest) {
  const scope = root === undefined ? undefined : await uidsUnderRoot(past, root, { from, to });
  const touched = (await past.touchedBetween(from, to)).filter(
    ({ uid, existed, exists }) => (existed || exists) && (scope?.has(uid) ?? true),
  );
  const inBoth = touched.flatMap(({ uid, existed, exists }) => (existed && exists ? uid : []));
  const unchanged = new Set<string>();
  for (const batch of chunks(inBoth, ENTITIES_PER_BATCH)) {
    await forEachPaced(await statesAtEnds(past, batch, { from, to }), ({ uid, before, after }) => {
      if (differences(before, after).length === 0) unchanged.add(uid);
    });
  }
  const changed = await mapPaced(touched, ({ uid, key, existed, exists }) =>
    unchanged.has(uid)
      ? undefined
      : { uid, before: existed, after: exists, order: `${sortKeyOf(key)} ${Number(exists)}` },
  );
  return changed.sort((a, b) => (a.order < b.order ? -1 : 1));
}

async function statesAtEnds(past: Past<Entity>, uids: string[], { from, to }: RevisionRange) {
  const [before, after] = await Promise.all([past.existingAt(uids, from), past.existingAt(uids, to)]);
  return uids.map((uid) => ({ uid, before: before.get(uid) ?? null, after: after.get(uid) ?? null }));
}

async function uidsUnderRoot(
  past: Past<Entity>,
  root: string,
  { from, to }: RevisionRange,
): Promise<Set<string>> {
  const earlier = await entityAt(past, root, from);
  const isPurged = earlier !== undefined && !(await entityAt(past, root, to));
  const trees = [
    earlier ? await withDescendants(past, earlier, from) : [],
    isPurged ? [] : await subtreeAt(past, root, to),
  ];
  return new Set(trees.flat().map(({ uid }) => uid));
}

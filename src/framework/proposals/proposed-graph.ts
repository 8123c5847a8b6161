import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { mapPaced } from '../../platform/index.js';
import { differences, kindOf } from '../history/differences.js';
import type { Languages } from '../model/references.js';
import { nodeOf } from '../questions/entity-graph.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Preview } from './preview.js';

/**
 * All that is under an entity now or as proposed. A node is `created` or `deleted` if it joins or leaves this graph,
 * and `updated` if its own fields change. A changed mapping is marked on the edge.
 */
export async function readProposedGraph(
  { live, view }: Preview,
  code: string,
  languages: Languages,
): Promise<Schemas['EntityGraph']> {
  const { uid: rootUid } = view.snapshot.find(code) ?? live.snapshot.get(code);
  const [before, after] = [membersOf(live.snapshot, rootUid), membersOf(view.snapshot, rootUid)];
  const states = await live.statesOf([...view.overlay.keys()]);
  const hasNewFields = (uid: string) =>
    view.overlay.has(uid) &&
    differences(states.get(uid) ?? null, view.overlay.get(uid) ?? null).some(
      ({ field }) => field !== 'mapping',
    );
  const members = new Map([...after, ...[...before].filter(([uid]) => !after.has(uid))]);

  const nodes = await mapPaced(members, ([uid, { entity }]) => {
    const [old, proposed] = [before.get(uid)?.levels, after.get(uid)?.levels];
    const children = [...new Set([...(proposed?.keys() ?? []), ...(old?.keys() ?? [])])].map((child) => {
      const pair = { before: old?.get(child), after: proposed?.get(child) };
      return {
        entityCode: members.get(child)?.entity.code ?? '',
        competencies: [...(pair.after ?? pair.before ?? [])],
        ...(!isDeepStrictEqual(pair.before, pair.after) && { change: kindOf(pair) }),
      };
    });
    const isChanged = !old || !proposed || hasNewFields(uid);
    return {
      ...nodeOf(entity, languages),
      ...(isChanged && { change: kindOf({ before: old, after: proposed }) }),
      children,
    };
  });
  return { direction: 'down', nodes };
}

/** The root and all under it, each with the levels that it requires of its children. */
function membersOf(snapshot: Snapshot, rootUid: string) {
  const root = snapshot.findByUid(rootUid);
  return new Map(
    (root ? snapshot.layersFrom(root).flat() : []).map((entity) => {
      const levels = new Map(snapshot.mappingsOf(entity).map((each) => [each.child.uid, each.levels]));
      return [entity.uid, { entity, levels }];
    }),
  );
}

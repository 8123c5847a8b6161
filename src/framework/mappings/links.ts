import { groupBy, type Schemas } from '../../platform/index.js';
import { ascendingLevels, type Child, type Entity } from '../model/entity.js';

export type MappingMode = 'replace' | 'add' | 'remove';

export interface Link {
  parent: Entity;
  /** Undefined names only the parent, which `replace` then leaves with no children. */
  child: Entity | undefined;
  /** Undefined keeps the levels that the mapping has. */
  levels: readonly number[] | undefined;
}

/** The levels asked of each child, by its uid, in the order first named. */
type Named = Map<string, readonly number[] | undefined>;

/** Changes each parent's children as the links say. */
export function applyLinks(links: readonly Link[], mode: MappingMode): Schemas['MappingCounts'] {
  const counts = { created: 0, updated: 0, unchanged: 0, removed: 0 };
  for (const [parent, itsLinks] of groupBy(links, (link) => link.parent)) {
    const named = namedChildren(itsLinks);
    const before = parent.children;
    parent.children = nextChildren(before, named, mode);
    tally(counts, before, parent.children, named);
  }
  return counts;
}

/** A pair named more than once is one mapping, with all the levels named. */
function namedChildren(links: readonly Link[]): Named {
  const named: Named = new Map();
  for (const { child, levels } of links) {
    if (!child) continue;
    const earlier = named.get(child.uid);
    const all = levels ? ascendingLevels([...(earlier ?? []), ...levels]) : earlier;
    named.set(child.uid, child.type === 'COMPETENCY' ? all : []);
  }
  return named;
}

function nextChildren(before: readonly Child[], named: Named, mode: MappingMode): Child[] {
  if (mode === 'remove') return before.filter(({ uid }) => !named.has(uid));
  const had = new Map(before.map(({ uid, levels }) => [uid, levels]));
  const uids = mode === 'add' ? new Set([...had.keys(), ...named.keys()]) : named.keys();
  return Array.from(uids, (uid) => ({ uid, levels: named.get(uid) ?? had.get(uid) ?? [] }));
}

function tally(
  counts: Schemas['MappingCounts'],
  before: readonly Child[],
  after: readonly Child[],
  named: Named,
) {
  const [had, has] = [new Set(before.map(({ uid }) => uid)), new Set(after.map(({ uid }) => uid))];
  const keptBefore = before.filter(({ uid }) => has.has(uid));
  const keptAfter = after.filter(({ uid }) => had.has(uid));
  counts.created += after.length - keptAfter.length;
  counts.removed += before.length - keptBefore.length;
  keptAfter.forEach(({ uid, levels }, place) => {
    const old = keptBefore[place];
    if (named.has(uid))
      counts[old?.uid === uid && old.levels.join() === levels.join() ? 'unchanged' : 'updated'] += 1;
  });
}

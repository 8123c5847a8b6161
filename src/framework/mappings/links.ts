import { groupBy, mapPaced } from '../../platform/index.js';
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

/** What became of one parent's children. The parent holds the new ones. */
export interface Relinking {
  parent: Entity;
  before: readonly Child[];
  named: Named;
}

/** Changes each parent's children as the links say. */
export function applyLinks(links: readonly Link[], mode: MappingMode): Promise<Relinking[]> {
  return mapPaced(
    groupBy(links, (link) => link.parent),
    ([parent, itsLinks]) => {
      const [before, named] = [parent.children, namedChildren(itsLinks)];
      parent.children = nextChildren(before, named, mode);
      return { parent, before, named };
    },
  );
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

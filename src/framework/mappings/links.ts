import { groupBy, mapPaced } from '../../platform/index.js';
import { ascendingLevels, type Child, type Entity } from '../model/entity.js';

export type MappingMode = 'replace' | 'add' | 'remove';

export interface Link {
  parent: Entity;
  /** Undefined when the item names only a parent. In `replace` mode that clears its children. */
  child: Entity | undefined;
  /** Undefined keeps the current levels of the mapping. */
  levels: readonly number[] | undefined;
}

/** The levels requested for each child, by its uid, in order of first appearance. */
type NamedChildren = Map<string, readonly number[] | undefined>;

/** The change to one parent's children. `parent.children` holds the new list. */
export interface ChildrenChange {
  parent: Entity;
  before: readonly Child[];
  named: NamedChildren;
}

/** Changes each parent's children as the links say. */
export function applyLinks(links: readonly Link[], mode: MappingMode): Promise<ChildrenChange[]> {
  return mapPaced(
    groupBy(links, (link) => link.parent),
    ([parent, parentLinks]) => {
      const before = parent.children;
      const named = namedChildren(parentLinks);
      parent.children = nextChildren(before, named, mode);
      return { parent, before, named };
    },
  );
}

/** A pair that appears more than once becomes one mapping, with the union of the levels. */
function namedChildren(links: readonly Link[]): NamedChildren {
  const named: NamedChildren = new Map();
  for (const { child, levels } of links) {
    if (!child) continue;
    const earlier = named.get(child.uid);
    const all = levels ? ascendingLevels([...(earlier ?? []), ...levels]) : earlier;
    named.set(child.uid, child.type === 'COMPETENCY' ? all : []);
  }
  return named;
}

function nextChildren(before: readonly Child[], named: NamedChildren, mode: MappingMode): Child[] {
  if (mode === 'remove') return before.filter(({ uid }) => !named.has(uid));
  const oldLevels = new Map(before.map(({ uid, levels }) => [uid, levels]));
  const uids = mode === 'add' ? new Set([...oldLevels.keys(), ...named.keys()]) : named.keys();
  return Array.from(uids, (uid) => ({ uid, levels: named.get(uid) ?? oldLevels.get(uid) ?? [] }));
}

import type { Schemas } from '../api/client';
import { ENTITY_TYPES, typeOf } from '../ui/entity-types';
import { type Graph, type GraphNode, reachableFrom } from './graph';

/** The server's answer for the root, and for the position that is laid over it. */
export type GraphParts = Schemas['EntityGraph'][];

type Entry = Schemas['EntityGraph']['nodes'][number];

interface Link {
  to: Entry;
  levels: number[];
  change?: Schemas['ChangeKind'];
}

export interface Filters {
  /** The lowest level to show, or 0. */
  level: number;
  type: string | null;
  isSharedOnly: boolean;
}

export const NO_FILTERS: Filters = { level: 0, type: null, isSharedOnly: false };

/** What lies under one root, with the highest level that is required of each entry. */
type Reach = Map<Entry, number>;

/** @param changeLabels the marks for the nodes that a proposal changes */
export function buildGraph(
  parts: GraphParts,
  filters: Filters,
  changeLabels?: Record<Schemas['ChangeKind'], string>,
): Graph {
  const entries = new Map(parts.flatMap(({ nodes }) => nodes.map((entry) => [entry.entityCode, entry])));
  const roots = parts.flatMap(({ nodes }) => entries.get(nodes[0]?.entityCode ?? '') ?? []);
  const isUpward = parts[0]?.direction === 'up';
  const downward = filteredLinks(entries, filters, { keepsDeadEnds: isUpward });
  const links = isUpward ? inverted(downward) : downward;
  const reaches = roots.length > 1 ? roots.map((root) => reachOf(root, links)) : [];
  const shown = filters.isSharedOnly && reaches.length > 0 ? sharedLinks(roots, reaches, links) : links;

  const order = isUpward ? ENTITY_TYPES.toReversed() : ENTITY_TYPES;
  const types = order.slice(Math.min(...roots.map((root) => order.indexOf(typeOf(root)))));
  const nodes = new Map<string, GraphNode>();
  function visit(entry: Entry): GraphNode {
    const known = nodes.get(entry.entityCode);
    if (known) return known;
    const depth = types.indexOf(typeOf(entry));
    const mark = entry.change && { tone: entry.change, text: changeLabels?.[entry.change] ?? '' };
    const from: GraphNode = {
      ...entry,
      depth,
      incoming: [],
      children: [],
      mark: mark ?? markOf(entry, reaches),
    };
    nodes.set(entry.entityCode, from);
    for (const { to, levels, change } of shown.get(entry) ?? []) {
      const edge = { from, to: visit(to), levels: namedLevels(levels, isUpward ? entry : to), change };
      edge.to.incoming.push(edge);
      from.children.push(edge);
    }
    return from;
  }
  const [root, ...others] = roots.map(visit);
  if (!root) throw new Error('A graph has no root.');
  return { root, roots: [root, ...others], nodes, types, isUpward };
}

/** A filter leaves the competencies that it matches, and what leads to them. */
function filteredLinks(
  entries: Map<string, Entry>,
  { level, type }: Filters,
  { keepsDeadEnds }: { keepsDeadEnds: boolean },
): Map<Entry, Link[]> {
  const isFiltered = level > 0 || type !== null;
  const links = new Map<Entry, Link[]>();
  const isKept = ({ to, levels }: Link) =>
    to.entityType === 'COMPETENCY'
      ? (levels.at(-1) ?? 0) >= level && (type === null || to.type?.toLowerCase() === type.toLowerCase())
      : !isFiltered || keepsDeadEnds || links.get(to)?.length !== 0;
  for (const entityType of ENTITY_TYPES.toReversed()) {
    for (const entry of entries.values()) {
      if (entry.entityType !== entityType) continue;
      const all = entry.children.flatMap(({ entityCode, competencies, change }) => {
        const to = entries.get(entityCode);
        return to ? { to, levels: competencies, change } : [];
      });
      links.set(entry, all.filter(isKept));
    }
  }
  return links;
}

function inverted(links: Map<Entry, Link[]>): Map<Entry, Link[]> {
  const upward = new Map(Array.from(links.keys(), (entry): [Entry, Link[]] => [entry, []]));
  for (const [from, all] of links)
    for (const { to, levels } of all) upward.get(to)?.push({ to: from, levels });
  return upward;
}

function reachOf(root: Entry, links: Map<Entry, Link[]>): Reach {
  const entries = reachableFrom([root], (entry) => links.get(entry)?.map(({ to }) => to) ?? []);
  const reach: Reach = new Map([[root, 0]]);
  for (const entry of entries)
    for (const { to, levels } of links.get(entry) ?? [])
      reach.set(to, Math.max(reach.get(to) ?? 0, ...levels));
  return reach;
}

/** Only what both roots reach. An entry that has no shared parent hangs directly under each of them. */
function sharedLinks(roots: Entry[], reaches: Reach[], links: Map<Entry, Link[]>): Map<Entry, Link[]> {
  const shared = [...(reaches[0]?.keys() ?? [])].filter((entry) =>
    reaches.every((reach) => reach.has(entry)),
  );
  const kept = new Map(shared.map((entry) => [entry, links.get(entry) ?? []]));
  const linked = new Set([...kept.values()].flat().map(({ to }) => to));
  const tops = shared.filter((entry) => !linked.has(entry) && !roots.includes(entry));
  for (const root of roots)
    if (!kept.has(root))
      kept.set(
        root,
        tops.map((to) => ({ to, levels: [] })),
      );
  return kept;
}

/** Says which of the two roots, A and B, reach an entry, and at which level each needs it. */
function markOf(entry: Entry, reaches: Reach[]): GraphNode['mark'] {
  if (reaches.length === 0) return undefined;
  const texts = reaches.flatMap((reach, index) => {
    const level = reach.get(entry);
    return level === undefined ? [] : `${'AB'.charAt(index)}${level > 0 ? ` L${level}` : ''}`;
  });
  const tone = texts.length > 1 ? 'both' : reaches[0]?.has(entry) ? 'first' : 'second';
  return { tone, text: texts.join(' + ') };
}

function namedLevels(numbers: number[], { levels = [] }: Entry) {
  return numbers.map(
    (levelNumber) =>
      levels.find((level) => level.levelNumber === levelNumber) ?? { levelNumber, levelName: null },
  );
}

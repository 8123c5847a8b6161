import type { Schemas } from '../api/client';
import type { EntityType, Reference } from '../ui/entity-types';

/** An entity in a graph. An entity with several parents is still a single node. */
export interface GraphNode extends Reference {
  /** Its column, counted from the root's. */
  depth: number;
  /** The edges that lead here from the root's side. In an upward graph they come from the entity's children. */
  incoming: Edge[];
  children: Edge[];
  /** Shown on its card where two graphs are laid over each other. */
  mark?: { tone: string; text: string };
}

export interface Edge {
  from: GraphNode;
  to: GraphNode;
  levels: Pick<Schemas['Level'], 'levelNumber' | 'levelName'>[];
  /** What a proposal does to it. */
  change?: Schemas['ChangeKind'];
}

export interface Graph {
  root: GraphNode;
  /** The root, and the one that is laid over it. */
  roots: GraphNode[];
  nodes: Map<string, GraphNode>;
  /** The type of each column, by depth. */
  types: EntityType[];
  isUpward: boolean;
}

/**
 * The codes of the nodes that the user has expanded (`open`) and collapsed (`shut`), named as in the URL. `all`
 * expands every node that is not in `shut`.
 */
export interface Expansion {
  open: string[];
  shut: string[];
  all: boolean;
}

/** A graph with more nodes than this starts with only one branch expanded. */
const MAX_NODES_EXPANDED_BY_DEFAULT = { downward: 60, upward: 250 };

export const parentsOf = ({ incoming }: GraphNode) => incoming.map(({ from }) => from);
export const childrenOf = ({ children }: GraphNode) => children.map(({ to }) => to);

/** Returns the nodes whose children are shown. They include the selected node, and a path to it from the root. */
export function openNodes(
  { root, roots, nodes, isUpward }: Graph,
  { open, shut, all }: Expansion,
  selected?: GraphNode,
): Set<GraphNode> {
  const isSmall = nodes.size <= MAX_NODES_EXPANDED_BY_DEFAULT[isUpward ? 'upward' : 'downward'];
  const opened = new Set(all || isSmall ? nodes.values() : [...roots, ...firstPath(root)]);
  for (const node of open.flatMap((code) => nodes.get(code) ?? [])) opened.add(node);
  for (const node of shut.flatMap((code) => nodes.get(code) ?? [])) opened.delete(node);
  if (selected && !shownNodes(roots, opened).has(selected)) {
    for (let node = selected.incoming[0]?.from; node; node = node.incoming[0]?.from) opened.add(node);
  }
  return selected ? opened.add(selected) : opened;
}

/**
 * Returns the first branch down to its end. A large graph starts with it expanded, so that each column has an
 * example.
 */
function firstPath(node: GraphNode): GraphNode[] {
  const next = node.children.find(({ to }) => to.children.length > 0)?.to;
  return next ? [node, ...firstPath(next)] : [node];
}

export function shownNodes(roots: GraphNode[], opened: Set<GraphNode>): Set<GraphNode> {
  return reachableFrom(roots, (node) => (opened.has(node) ? childrenOf(node) : []));
}

/** Returns tests for whether a node or an edge lies on a path through `node`. */
export function pathsThrough(node: GraphNode) {
  const above = reachableFrom([node], parentsOf);
  const below = reachableFrom([node], childrenOf);
  return {
    above,
    hasNode: (other: GraphNode) => above.has(other) || below.has(other),
    hasEdge: ({ from, to }: Edge) => above.has(to) || below.has(from),
  };
}

export type Paths = ReturnType<typeof pathsThrough>;

export function reachableFrom<Node>(start: Node[], next: (node: Node) => Node[]): Set<Node> {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** Formats levels as ranges: 1, 2, 3 and 5 become `1–3, 5`. */
export function levelsText(levels: readonly (number | { levelNumber: number })[]): string {
  const numbers = levels.map((level) => (typeof level === 'number' ? level : level.levelNumber));
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts
    .map((start, index) => (start === ends[index] ? String(start) : `${start}–${ends[index] ?? ''}`))
    .join(', ');
}

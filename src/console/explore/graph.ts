import type { Schemas } from '../api/client';

type Reference = Schemas['Reference'];
type Hierarchy = Schemas['HierarchyNode'];

/** An entity in a hierarchy. An entity with several parents is still a single node. */
export interface GraphNode extends Reference {
  /** The number of edges between the root and this node. */
  depth: number;
  parents: GraphNode[];
  children: Edge[];
}

export interface Edge {
  from: GraphNode;
  to: GraphNode;
  levels: Schemas['Level'][];
}

export interface Graph {
  root: GraphNode;
  nodes: Map<string, GraphNode>;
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
const MAX_NODES_EXPANDED_BY_DEFAULT = 60;

export function graphOf(hierarchy: Hierarchy): Graph {
  const nodes = new Map<string, GraphNode>();
  function visit(
    { entityCode, entityName, entityType, language, retired, children }: Hierarchy,
    depth: number,
  ): GraphNode {
    const known = nodes.get(entityCode);
    if (known) return known;
    const from: GraphNode = {
      entityCode,
      entityName,
      entityType,
      language,
      retired,
      depth,
      parents: [],
      children: [],
    };
    nodes.set(entityCode, from);
    for (const child of children ?? []) {
      const to = visit(child, depth + 1);
      to.parents.push(from);
      from.children.push({ from, to, levels: child.competencies ?? [] });
    }
    return from;
  }
  return { root: visit(hierarchy, 0), nodes };
}

/** Returns the nodes whose children are shown. A path from the root to the selected node is always expanded. */
export function openNodes(
  { root, nodes }: Graph,
  { open, shut, all }: Expansion,
  selected?: GraphNode,
): Set<GraphNode> {
  const opened = new Set(
    all || nodes.size <= MAX_NODES_EXPANDED_BY_DEFAULT ? nodes.values() : firstPath(root),
  );
  for (const node of open.flatMap((code) => nodes.get(code) ?? [])) opened.add(node);
  for (const node of shut.flatMap((code) => nodes.get(code) ?? [])) opened.delete(node);
  if (selected && !shownNodes(root, opened).has(selected)) {
    for (let node = selected.parents[0]; node; node = node.parents[0]) opened.add(node);
  }
  return opened;
}

/**
 * Returns the first branch down to its end. A large graph starts with it expanded, so that each column has an
 * example.
 */
function firstPath(node: GraphNode): GraphNode[] {
  const next = node.children.find(({ to }) => to.children.length > 0)?.to;
  return next ? [node, ...firstPath(next)] : [node];
}

export function shownNodes(root: GraphNode, opened: Set<GraphNode>): Set<GraphNode> {
  return reachableFrom(root, (node) => (opened.has(node) ? node.children.map(({ to }) => to) : []));
}

/** Returns tests for whether a node or an edge lies on a path through `node`. */
export function pathsThrough(node: GraphNode) {
  const above = reachableFrom(node, ({ parents }) => parents);
  const below = reachableFrom(node, ({ children }) => children.map(({ to }) => to));
  return {
    hasNode: (other: GraphNode) => above.has(other) || below.has(other),
    hasEdge: ({ from, to }: Edge) => above.has(to) || below.has(from),
  };
}

export type Paths = ReturnType<typeof pathsThrough>;

function reachableFrom(start: GraphNode, next: (node: GraphNode) => GraphNode[]): Set<GraphNode> {
  const found = new Set([start]);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** Formats levels as ranges: 1, 2, 3 and 5 become `1–3, 5`. */
export function levelsText({ levels }: Pick<Edge, 'levels'>): string {
  const numbers = levels.map(({ levelNumber }) => levelNumber);
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts
    .map((start, index) => (start === ends[index] ? String(start) : `${start}–${ends[index] ?? ''}`))
    .join(', ');
}

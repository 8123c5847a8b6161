import type { Schemas } from '../api/client';

type Reference = Schemas['Reference'];
type Hierarchy = Schemas['HierarchyNode'];

/** An entity of a hierarchy, once however many parents it has. */
export interface GraphNode extends Reference {
  /** Steps below the root. */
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

/** What the user has unfolded and folded, by code. `all` unfolds whatever is not shut. */
export interface Folding {
  open: string[];
  shut: string[];
  all: boolean;
}

/** A tree that would show more than this opens folded. */
const COMFORTABLE = 60;

export function graphOf(hierarchy: Hierarchy): Graph {
  const nodes = new Map<string, GraphNode>();
  function visit(
    { entityCode, entityName, entityType, language, children }: Hierarchy,
    depth: number,
  ): GraphNode {
    const known = nodes.get(entityCode);
    if (known) return known;
    const from: GraphNode = {
      entityCode,
      entityName,
      entityType,
      language,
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

/** The nodes whose children are shown. The way to the selected node always is. */
export function openNodes(
  { root, nodes }: Graph,
  { open, shut, all }: Folding,
  selected?: GraphNode,
): Set<GraphNode> {
  const opened = new Set(all || nodes.size <= COMFORTABLE ? nodes.values() : firstPath(root));
  for (const node of open.flatMap((code) => nodes.get(code) ?? [])) opened.add(node);
  for (const node of shut.flatMap((code) => nodes.get(code) ?? [])) opened.delete(node);
  if (selected && !shownNodes(root, opened).has(selected)) {
    for (let node = selected.parents[0]; node; node = node.parents[0]) opened.add(node);
  }
  return opened;
}

/** One branch unfolded to its end shows what the columns are for. */
function firstPath(node: GraphNode): GraphNode[] {
  const next = node.children.find(({ to }) => to.children.length > 0)?.to;
  return next ? [node, ...firstPath(next)] : [node];
}

export function shownNodes(root: GraphNode, opened: Set<GraphNode>): Set<GraphNode> {
  return reach(root, (node) => (opened.has(node) ? node.children.map(({ to }) => to) : []));
}

/** Everything on a path through the node. */
export function pathsThrough(node: GraphNode) {
  const above = reach(node, ({ parents }) => parents);
  const below = reach(node, ({ children }) => children.map(({ to }) => to));
  return {
    hasNode: (other: GraphNode) => above.has(other) || below.has(other),
    hasEdge: ({ from, to }: Edge) => above.has(to) || below.has(from),
  };
}

export type Paths = ReturnType<typeof pathsThrough>;

function reach(start: GraphNode, next: (node: GraphNode) => GraphNode[]): Set<GraphNode> {
  const found = new Set([start]);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** `1–3, 5` for levels 1, 2, 3 and 5. */
export function levelsText({ levels }: Pick<Edge, 'levels'>): string {
  const numbers = levels.map(({ levelNumber }) => levelNumber);
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts
    .map((start, index) => (start === ends[index] ? String(start) : `${start}–${ends[index] ?? ''}`))
    .join(', ');
}

import { boundsOf, type Boxes, type LineCounter, middleOf, type Rectangle, ROW_GAP, sizer } from './boxes';
import { type Column, type ColumnNeed, fitColumns, MARGIN } from './columns';
import { gather, rowsIn } from './gather';
import {
  childrenOf,
  type Edge,
  type Graph,
  type GraphNode,
  parentsOf,
  pathsThrough,
  shownNodes,
} from './graph';
import { mean, stackNear } from './stacking';

/** In a taller layout, a parent stays near its first child, where it is visible, instead of being centred on all. */
const MAX_CENTRED_HEIGHT = 1250;
const MAX_DROP_BELOW_FIRST_CHILD = 200;
/** The root is placed no lower than this, so that it is visible on a laptop without scrolling. */
const MAX_ROOT_Y = 300;
const MAX_STRIPS = 4;

export interface Layout {
  columns: (Column & { nodes: GraphNode[] })[];
  boxes: Boxes;
  edges: Edge[];
  width: number;
  height: number;
  /** Holds the selected node and its neighbours. */
  focus: Rectangle | undefined;
}

interface LayoutRequest {
  graph: Graph;
  opened: Set<GraphNode>;
  selected?: GraphNode;
  viewport: { width: number; height: number };
  /** For the names of nodes that have nothing to do with the selection. */
  maxLines: number;
  linesOf: LineCounter;
}

/**
 * Lays the graph out with one column for each type. Whatever lies on a path through the selected node is then gathered
 * beside it, in cards that are sized so that its neighbours fit the viewport.
 */
export function layOut(request: LayoutRequest): Layout {
  const { graph, opened, selected, viewport, maxLines } = request;
  const size = sizer(request.linesOf);
  const paths = selected && pathsThrough(selected);
  const shown = [...new Set([...shownNodes(graph.roots, opened), ...(paths?.above ?? [])])];
  const layers = graph.types.map((_, depth) => shown.filter((node) => node.depth === depth));
  const near = new Set(selected ? [selected, ...parentsOf(selected), ...childrenOf(selected)] : []);
  const height = viewport.height - 2 * MARGIN;
  const needs = layers.map((layer, depth) => ({
    ...needOf(layer, near, height),
    isCompetencies: graph.types[depth] === 'COMPETENCY',
  }));
  const { columns, width } = fitColumns(needs, viewport.width, graph.isUpward);
  const boxes: Boxes = new Map(
    shown.map((node) => {
      const { x = 0, width: cardWidth = 0 } = columns[node.depth] ?? {};
      return [node, { ...size(node, cardWidth, node.depth === 0 ? Infinity : maxLines), x }];
    }),
  );
  placeLayers(layers, boxes, opened);

  const centre = selected && boxes.get(selected);
  columns.forEach((column, depth) => {
    if (!centre || !paths) return;
    const nodes = layers[depth] ?? [];
    const related = new Set(nodes.filter(paths.hasNode));
    gather(boxes, {
      nodes,
      related,
      column,
      strips: needs[depth]?.strips ?? 1,
      middle: middleOf(centre),
      height,
      size,
    });
  });
  const bounds = boundsOf(boxes.values());
  for (const box of boxes.values()) box.y += MARGIN - bounds.y;

  const byHeight = (a: GraphNode, b: GraphNode) => (boxes.get(a)?.y ?? 0) - (boxes.get(b)?.y ?? 0);
  return {
    columns: columns.map((column, depth) => ({ ...column, nodes: layers[depth]?.sort(byHeight) ?? [] })),
    boxes,
    edges: shown.flatMap((node) =>
      node.children.filter(({ to }) => boxes.has(to) && (opened.has(node) || paths?.above.has(to))),
    ),
    width,
    height: bounds.height + 2 * MARGIN,
    focus: selected && boundsOf([...near].flatMap((node) => boxes.get(node) ?? [])),
  };
}

function needOf(
  layer: GraphNode[],
  near: Set<GraphNode>,
  height: number,
): Omit<ColumnNeed, 'isCompetencies'> {
  const count = layer.filter((node) => near.has(node)).length;
  if (near.size === 0) return { weight: layer[0]?.depth === 0 ? 0.7 : 1.1, strips: 1, isEssential: true };
  if (count === 0) return { weight: 0.8, strips: 1, isEssential: false };
  const strips = Math.min(MAX_STRIPS, Math.ceil(count / rowsIn(height)));
  // A crowded column has few lines for each name, and so is given longer ones.
  const weight = strips === 1 && count > Math.max(4, rowsIn(height) / 3) ? 1.8 : 1.1;
  return { weight, strips, isEssential: true };
}

/** The tallest column is packed tightly, and the nodes of the others are placed near their children or parents. */
function placeLayers(layers: GraphNode[][], boxes: Boxes, opened: Set<GraphNode>): void {
  const middlesOf = (nodes: GraphNode[]) => nodes.flatMap((node) => boxes.get(node) ?? []).map(middleOf);
  const amongParents = (node: GraphNode) => {
    const parents = parentsOf(node);
    return mean(middlesOf(parents.filter((parent) => opened.has(parent)))) ?? mean(middlesOf(parents));
  };
  function place(layer: GraphNode[], middleFor: (node: GraphNode) => number | undefined): number {
    const own = layer.flatMap((node) => boxes.get(node) ?? []);
    const targets = layer.map(middleFor).map((middle, row) => middle && middle - (own[row]?.height ?? 0) / 2);
    const tops = stackNear(
      targets,
      own.map(({ height }) => height + ROW_GAP),
    );
    own.forEach((box, row) => (box.y = tops[row] ?? 0));
    return (own.at(-1)?.y ?? 0) + (own.at(-1)?.height ?? 0);
  }

  const heights = layers.map((layer) => {
    const keys = new Map(layer.map((node) => [node, amongParents(node) ?? 0]));
    return place(
      layer.sort((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0)),
      () => undefined,
    );
  });
  const tallest = heights.indexOf(Math.max(...heights));
  const maxDrop = Math.max(...heights) > MAX_CENTRED_HEIGHT ? MAX_DROP_BELOW_FIRST_CHILD : Infinity;
  for (const layer of layers.slice(0, tallest).reverse()) {
    place(layer, (node) => {
      const below = opened.has(node) ? middlesOf(childrenOf(node)) : [];
      const middle = mean(below);
      return middle && Math.min(middle, below.reduce((a, b) => Math.min(a, b)) + maxDrop);
    });
  }
  for (const layer of layers.slice(tallest + 1)) place(layer, amongParents);
  place(layers[0] ?? [], (root) => Math.min(middlesOf([root])[0] ?? 0, MAX_ROOT_Y));
}

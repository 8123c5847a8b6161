import { type Edge, type GraphNode, shownNodes } from './graph';

export const NODE_HEIGHT = 44;
export const MARGIN = 20;

const ROW_HEIGHT = NODE_HEIGHT + 8;
/**
 * In a layout with more rows than this, a parent stays near its first child, where it is visible, instead of being
 * centred on all its children.
 */
const MAX_CENTRED_ROWS = 24;
/** The root is placed no lower than this row, so that it is visible on a laptop without scrolling. */
const MAX_ROOT_ROW = 7;

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  columns: { x: number; nodes: GraphNode[] }[];
  /** The top left corner of each node. */
  points: Map<GraphNode, Point>;
  edges: Edge[];
  nodeWidth: number;
  width: number;
  height: number;
}

/**
 * Lays the graph out with one column for each depth. The column with the most nodes is packed tightly, and the nodes
 * of the other columns are placed near their children or parents.
 */
export function layOut(
  root: GraphNode,
  opened: Set<GraphNode>,
  columnCount: number,
  availableWidth: number,
): Layout {
  const shown = [...shownNodes(root, opened)];
  const edges = shown.flatMap((node) => (opened.has(node) ? node.children : []));
  const parentsOf = (node: GraphNode) => node.parents.filter((parent) => opened.has(parent));
  const childrenOf = (node: GraphNode) => (opened.has(node) ? node.children.map(({ to }) => to) : []);
  const ys = new Map<GraphNode, number>();
  const ysOf = (nodes: GraphNode[]) => nodes.flatMap((node) => ys.get(node) ?? []);

  const layers = Array.from({ length: columnCount }, (_, depth) =>
    shown.filter((node) => node.depth === depth),
  );
  for (const layer of layers) {
    const keys = new Map(layer.map((node) => [node, mean(ysOf(parentsOf(node))) ?? 0]));
    layer
      .sort((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0))
      .forEach((node, row) => ys.set(node, row * ROW_HEIGHT));
  }
  const rows = Math.max(...layers.map(({ length }) => length));
  const fullest = layers.findIndex(({ length }) => length === rows);
  const placeLayer = (layer: GraphNode[], target: (node: GraphNode) => number | undefined) => {
    removeOverlaps(layer.map(target)).forEach((y, row) => layer[row] && ys.set(layer[row], y));
  };
  for (const layer of layers.slice(0, fullest).reverse()) {
    placeLayer(layer, (node) => {
      const below = ysOf(childrenOf(node));
      return rows > MAX_CENTRED_ROWS && below.length > 0
        ? Math.min(mean(below) ?? 0, below.reduce((a, b) => Math.min(a, b)) + 4 * ROW_HEIGHT)
        : mean(below);
    });
  }
  for (const layer of layers.slice(fullest + 1)) placeLayer(layer, (node) => mean(ysOf(parentsOf(node))));
  ys.set(root, Math.min(ys.get(root) ?? 0, MAX_ROOT_ROW * ROW_HEIGHT));

  const { nodeWidth, xs } = fitColumns(availableWidth, columnCount);
  return {
    columns: layers.map((nodes, depth) => ({ x: xs[depth] ?? 0, nodes })),
    points: new Map(shown.map((node) => [node, { x: xs[node.depth] ?? 0, y: MARGIN + (ys.get(node) ?? 0) }])),
    edges,
    nodeWidth,
    width: (xs.at(-1) ?? 0) + nodeWidth + MARGIN,
    height: ysOf(shown).reduce((a, b) => Math.max(a, b)) + NODE_HEIGHT + 2 * MARGIN,
  };
}

/** Fits the columns to the available width. The last gap is the widest, because it holds the level labels. */
function fitColumns(availableWidth: number, count: number) {
  const shares = Array.from({ length: count - 1 }, (_, gap) => (gap === count - 2 ? 0.6 : 0.27));
  const units = shares.reduce((sum, share) => sum + share, count);
  const nodeWidth = Math.floor(Math.min(290, Math.max(180, (availableWidth - 2 * MARGIN) / units)));
  const start = Math.max(MARGIN, Math.floor((availableWidth - nodeWidth * units) / 2));
  const xs = shares.reduce(
    (all, share) => [...all, (all.at(-1) ?? 0) + Math.floor(nodeWidth * (1 + share))],
    [start],
  );
  return { nodeWidth, xs };
}

/**
 * Returns the y coordinates closest to the targets that keep the nodes in order without overlap. This is an isotonic
 * regression, solved by pooling adjacent violators.
 */
function removeOverlaps(targets: (number | undefined)[]): number[] {
  const blocks: { sum: number; weight: number; size: number }[] = [];
  const offset = ({ sum, weight }: { sum: number; weight: number }) =>
    weight > 0 ? sum / weight : -Infinity;
  targets.forEach((target, row) => {
    // A node without a target is placed directly after the previous one.
    const block =
      target === undefined
        ? { sum: 0, weight: 0, size: 1 }
        : { sum: target - row * ROW_HEIGHT, weight: 1, size: 1 };
    for (
      let last = blocks.at(-1);
      last && (last.weight === 0 || offset(last) > offset(block));
      last = blocks.at(-1)
    ) {
      blocks.pop();
      Object.assign(block, {
        sum: block.sum + last.sum,
        weight: block.weight + last.weight,
        size: block.size + last.size,
      });
    }
    blocks.push(block);
  });
  return blocks
    .flatMap((block) => Array<number>(block.size).fill(Math.max(0, Math.round(offset(block)))))
    .map((y, row) => y + row * ROW_HEIGHT);
}

function mean(values: number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
}

import { type Edge, type GraphNode, shownNodes } from './graph';

export const NODE_HEIGHT = 44;
export const MARGIN = 20;

const PITCH = NODE_HEIGHT + 8;
/** Past this many rows a parent stays near its first child, where it is seen, and not amid them all. */
const TALL = 24;
/** So that a laptop's first screen has it. */
const LOWEST_ROOT_ROW = 7;

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  columns: { x: number; nodes: GraphNode[] }[];
  /** Of each node's top left corner. */
  places: Map<GraphNode, Point>;
  edges: Edge[];
  nodeWidth: number;
  width: number;
  height: number;
}

/** The layers are known, so each is a column. The fullest is packed, and the others keep near their neighbours. */
export function layOut(root: GraphNode, opened: Set<GraphNode>, columnCount: number, room: number): Layout {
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
      .forEach((node, row) => ys.set(node, row * PITCH));
  }
  const rows = Math.max(...layers.map(({ length }) => length));
  const fullest = layers.findIndex(({ length }) => length === rows);
  const settle = (layer: GraphNode[], wish: (node: GraphNode) => number | undefined) => {
    spread(layer.map(wish)).forEach((y, row) => layer[row] && ys.set(layer[row], y));
  };
  for (const layer of layers.slice(0, fullest).reverse()) {
    settle(layer, (node) => {
      const below = ysOf(childrenOf(node));
      return rows > TALL && below.length > 0
        ? Math.min(mean(below) ?? 0, below.reduce((a, b) => Math.min(a, b)) + 4 * PITCH)
        : mean(below);
    });
  }
  for (const layer of layers.slice(fullest + 1)) settle(layer, (node) => mean(ysOf(parentsOf(node))));
  ys.set(root, Math.min(ys.get(root) ?? 0, LOWEST_ROOT_ROW * PITCH));

  const { nodeWidth, xs } = columnsIn(room, columnCount);
  return {
    columns: layers.map((nodes, depth) => ({ x: xs[depth] ?? 0, nodes })),
    places: new Map(shown.map((node) => [node, { x: xs[node.depth] ?? 0, y: MARGIN + (ys.get(node) ?? 0) }])),
    edges,
    nodeWidth,
    width: (xs.at(-1) ?? 0) + nodeWidth + MARGIN,
    height: ysOf(shown).reduce((a, b) => Math.max(a, b)) + NODE_HEIGHT + 2 * MARGIN,
  };
}

/** The last gap is the widest, since it carries the levels. */
function columnsIn(room: number, count: number) {
  const shares = Array.from({ length: count - 1 }, (_, gap) => (gap === count - 2 ? 0.6 : 0.27));
  const units = shares.reduce((sum, share) => sum + share, count);
  const nodeWidth = Math.floor(Math.min(290, Math.max(180, (room - 2 * MARGIN) / units)));
  const start = Math.max(MARGIN, Math.floor((room - nodeWidth * units) / 2));
  const xs = shares.reduce(
    (all, share) => [...all, (all.at(-1) ?? 0) + Math.floor(nodeWidth * (1 + share))],
    [start],
  );
  return { nodeWidth, xs };
}

/** The places closest to those wished that keep their order and do not overlap: an isotonic regression. */
function spread(wishes: (number | undefined)[]): number[] {
  const blocks: { sum: number; weight: number; size: number }[] = [];
  const level = ({ sum, weight }: { sum: number; weight: number }) => (weight > 0 ? sum / weight : -Infinity);
  wishes.forEach((wish, row) => {
    // One without a wish follows the one before it.
    const block =
      wish === undefined ? { sum: 0, weight: 0, size: 1 } : { sum: wish - row * PITCH, weight: 1, size: 1 };
    for (
      let last = blocks.at(-1);
      last && (last.weight === 0 || level(last) > level(block));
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
    .flatMap((block) => Array<number>(block.size).fill(Math.max(0, Math.round(level(block)))))
    .map((y, row) => y + row * PITCH);
}

function mean(values: number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
}

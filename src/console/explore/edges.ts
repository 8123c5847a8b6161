import { middleOf } from './boxes';
import { type Edge, type GraphNode, levelsText } from './graph';
import type { Layout } from './layout';

export const LABEL_HEIGHT = 16;
const STUB_LENGTH = 30;

interface Point {
  x: number;
  y: number;
}

export interface Label extends Point {
  edge: Edge;
  text: string;
  width: number;
}

/** Where an edge touches a card, and where it leaves that card's column. They differ for a card in an inner strip. */
type End = Point & { columnX: number; side: 1 | -1 };

function endsOf({ boxes, columns }: Layout, { from, to }: Edge): [End, End] {
  const isRightward = (columns[from.depth]?.x ?? 0) < (columns[to.depth]?.x ?? 0);
  const endOf = (node: GraphNode, isRight: boolean): End => {
    const box = boxes.get(node) ?? { x: 0, y: 0, width: 0, height: 0 };
    const [x = 0, columnX = 0] = [box, columns[node.depth] ?? box].map(
      (each) => each.x + (isRight ? each.width : 0),
    );
    return { x, y: middleOf(box), columnX, side: isRight ? 1 : -1 };
  };
  return [endOf(from, isRightward), endOf(to, !isRightward)];
}

export function dropOf(layout: Layout, edge: Edge): number {
  const [start, end] = endsOf(layout, edge);
  return Math.abs(start.y - end.y);
}

/** Joins many edges into one SVG path, which is much cheaper to draw than one path for each. */
export function pathOf(layout: Layout, edges: Edge[]): string {
  return edges
    .map((edge) => {
      const [start, end] = endsOf(layout, edge);
      const middle = (start.columnX + end.columnX) / 2;
      return `M${start.x} ${start.y}H${start.columnX}C${middle} ${start.y} ${middle} ${end.y} ${end.columnX} ${end.y}H${end.x}`;
    })
    .join('');
}

/** Only the two ends of each edge, each bent towards the other. Whole, long edges would merge into vertical bundles. */
export function stubsOf(layout: Layout, edges: Edge[]): string {
  const stub = ({ x, y, side }: End, other: End) =>
    `M${x} ${y}q${side * 0.7 * STUB_LENGTH} 0 ${side * 0.7 * STUB_LENGTH} ${Math.sign(other.y - y) * 0.6 * STUB_LENGTH}`;
  const stubs = edges.flatMap((edge) => {
    const [start, end] = endsOf(layout, edge);
    return [stub(start, end), stub(end, start)];
  });
  return [...new Set(stubs)].join('');
}

/**
 * Places a label with its levels on each edge, clear of earlier labels. An edge with no free spot gets no label. On an
 * edge of the selected node, the label stands beside the neighbour.
 */
export function labelsOf(layout: Layout, edges: Edge[], selected?: GraphNode): Label[] {
  const byBand = new Map<number, Label[]>();
  const isFree = ({ x, y, width }: Label) =>
    [-1, 0, 1].every((step) =>
      (byBand.get(Math.floor(y / LABEL_HEIGHT) + step) ?? []).every(
        (other) =>
          Math.abs(other.y - y) > LABEL_HEIGHT || Math.abs(other.x - x) > (other.width + width) / 2 + 1,
      ),
    );
  return edges.flatMap((edge) => {
    if (edge.levels.length === 0) return [];
    const [start, end] = endsOf(layout, edge);
    const text = `L${levelsText(edge.levels)}`;
    const width = 9 + 6 * text.length;
    const neighbour = edge.from === selected ? end : edge.to === selected ? start : undefined;
    // Edges that fan out from one node overlap near it, so their labels go towards the far end.
    const steps = edge.from.children.length > 4 ? [0.85, 0.7, 0.5] : [0.2, 0.8, 0.35, 0.65, 0.5];
    const spots = neighbour
      ? [{ x: neighbour.x + neighbour.side * (width / 2 + (neighbour === end ? 2 : 14)), y: neighbour.y }]
      : steps.map((t) => pointAt(start, end, t));
    const label = spots.map((spot) => ({ ...spot, edge, text, width })).find(isFree);
    if (!label) return [];
    const band = Math.floor(label.y / LABEL_HEIGHT);
    byBand.set(band, [...(byBand.get(band) ?? []), label]);
    return label;
  });
}

function pointAt(start: End, end: End, t: number): Point {
  return {
    x: start.columnX + (end.columnX - start.columnX) * (1.5 * t * (1 - t) + t ** 3),
    y: start.y + (end.y - start.y) * t * t * (3 - 2 * t),
  };
}

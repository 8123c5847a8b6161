import { type Edge, levelsText } from './graph';
import { type Layout, NODE_HEIGHT, type Point } from './layout';

export const LABEL_HEIGHT = 16;

export interface Label extends Point {
  edge: Edge;
  text: string;
  width: number;
}

function endsOf({ points, nodeWidth }: Layout, { from, to }: Edge): [Point, Point] {
  const start = points.get(from) ?? { x: 0, y: 0 };
  const end = points.get(to) ?? start;
  return [
    { x: start.x + nodeWidth, y: start.y + NODE_HEIGHT / 2 },
    { x: end.x, y: end.y + NODE_HEIGHT / 2 },
  ];
}

/** Joins many edges into one SVG path, which is much cheaper to draw than one path for each. */
export function pathOf(layout: Layout, edges: Edge[]): string {
  return edges
    .map((edge) => {
      const [start, end] = endsOf(layout, edge);
      const middle = (start.x + end.x) / 2;
      return `M${start.x} ${start.y}C${middle} ${start.y} ${middle} ${end.y} ${end.x} ${end.y}`;
    })
    .join('');
}

/** Places a label with its levels on each edge, clear of earlier labels. An edge with no free spot gets no label. */
export function labelsOf(layout: Layout, edges: Edge[]): Label[] {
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
    const text = `L${levelsText(edge)}`;
    // Edges that fan out from one node overlap near it, so their labels go towards the far end.
    const spots = edge.from.children.length > 4 ? [0.9, 0.72, 0.5] : [0.16, 0.84, 0.3, 0.7, 0.5, 0.4, 0.6];
    const label = spots
      .map((t) => ({ ...pointAt(start, end, t), edge, text, width: 9 + 6 * text.length }))
      .find(isFree);
    if (!label) return [];
    const band = Math.floor(label.y / LABEL_HEIGHT);
    byBand.set(band, [...(byBand.get(band) ?? []), label]);
    return label;
  });
}

function pointAt(start: Point, end: Point, t: number): Point {
  return {
    x: start.x + (end.x - start.x) * (1.5 * t * (1 - t) + t ** 3),
    y: start.y + (end.y - start.y) * t * t * (3 - 2 * t),
  };
}

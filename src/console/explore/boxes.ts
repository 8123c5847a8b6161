import type { GraphNode } from './graph';

export const ROW_GAP = 8;
// These three repeat what graph.css says of `.node-name`.
export const LINE_HEIGHT = 19;
const PADDING = 12;
/** The padding and borders beside a name, and a little more, as a canvas and a page differ in their rounding. */
export const TEXT_INSET = 32;

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Box extends Rectangle {
  lines: number;
  /** Whether the name needs more lines than it has. */
  isCut: boolean;
}

export type Boxes = Map<GraphNode, Box>;
export type Sizer = (node: GraphNode, width: number, maxLines: number) => Box;

export const heightOf = (lines: number) => lines * LINE_HEIGHT + PADDING;
export const middleOf = ({ y, height }: Rectangle) => y + height / 2;

/** How many lines a node's text takes at a width. */
export type LineCounter = (node: GraphNode, width: number) => number;

export function sizer(linesOf: LineCounter): Sizer {
  return (node, width, maxLines) => {
    const needed = linesOf(node, width - TEXT_INSET);
    const lines = Math.min(needed, maxLines);
    return { x: 0, y: 0, width, height: heightOf(lines), lines, isCut: lines < needed };
  };
}

export function boundsOf(rectangles: Iterable<Rectangle>): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rectangles)
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + width),
      Math.max(bottom, y + height),
    ];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

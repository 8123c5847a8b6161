import { type Box, type Boxes, heightOf, middleOf, ROW_GAP, type Sizer } from './boxes';
import { type Column, STRIP_GAP } from './columns';
import type { GraphNode } from './graph';

const TIGHT_GAP = 4;
/** Names are given as many of these lines as let them all fit on the screen. */
const LINE_LIMITS = [Infinity, 6, 4, 3, 2, 1];

/** How many cards of one line fit under each other. */
export function rowsIn(height: number): number {
  return Math.max(1, Math.floor(height / (heightOf(1) + TIGHT_GAP) - 0.5));
}

interface Gathering {
  /** The column's nodes from top to bottom, and those of them to gather. */
  nodes: GraphNode[];
  related: Set<GraphNode>;
  column: Column;
  strips: number;
  middle: number;
  height: number;
  size: Sizer;
}

/** Moves a column's related nodes into one block around `middle`, and pushes the others out of its way. */
export function gather(boxes: Boxes, gathering: Gathering): void {
  const { nodes, related, middle } = gathering;
  if (related.size === 0) return;
  const block = blockOf(
    nodes.filter((node) => related.has(node)),
    gathering,
  );
  const top = Math.round(middle - block.height / 2);
  for (const [node, box] of block.boxes) boxes.set(node, { ...box, y: top + box.y });

  const others = nodes.flatMap((node) => (related.has(node) ? [] : (boxes.get(node) ?? [])));
  const [above, below] = [
    others.filter((box) => middleOf(box) < middle),
    others.filter((box) => middleOf(box) >= middle),
  ];
  let limit = top - ROW_GAP;
  for (const box of above.reverse()) limit = box.y = Math.min(box.y, limit - ROW_GAP - box.height);
  limit = top + block.height + ROW_GAP;
  for (const box of below) limit = (box.y = Math.max(box.y, limit + ROW_GAP)) + box.height;
}

function blockOf(nodes: GraphNode[], { column, strips, height, size }: Gathering) {
  const width = Math.floor((column.width - (strips - 1) * STRIP_GAP) / strips);
  function stack(maxLines: number) {
    // Every second strip starts half a row lower, so that its edges pass between the cards of the one before.
    const ends = Array.from({ length: strips }, (_, strip) => ((strip % 2) * (heightOf(1) + TIGHT_GAP)) / 2);
    const boxes = nodes.map((node): [GraphNode, Box] => {
      const y = Math.min(...ends);
      const strip = ends.indexOf(y);
      const box = { ...size(node, width, maxLines), x: column.x + strip * (width + STRIP_GAP), y };
      ends[strip] = y + box.height + (maxLines > 2 ? ROW_GAP : TIGHT_GAP);
      return [node, box];
    });
    return { boxes, height: Math.max(...ends) - TIGHT_GAP };
  }
  const limits = nodes.length > strips * rowsIn(height) ? [] : LINE_LIMITS;
  return stack(limits.find((maxLines) => stack(maxLines).height <= height) ?? 1);
}

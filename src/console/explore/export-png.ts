import { saveFile } from '../api/files';
import { FONTS } from '../shell/theme';
import { fellBack, typeOf, TYPES } from '../ui/entity-labels';
import { LABEL_HEIGHT, labelsOf, pathOf } from './edges';
import type { GraphNode } from './graph';
import { type Layout, layOut, NODE_HEIGHT } from './layout';
import type { Exploring } from './use-explorer-state';

const WIDTH = 1500;
const HEADINGS_HEIGHT = 28;
/** Safari draws no larger canvas, and no browser a much taller one. */
const MOST_PIXELS = 16_000_000;
const TALLEST = 32_000;

type Pen = CanvasRenderingContext2D;

/** All that is unfolded as a PNG, and not only what is in the window. */
export async function savePicture(
  { graph, opened, paths }: Exploring,
  headings: string[],
  language: string,
): Promise<void> {
  const top = TYPES.indexOf(typeOf(graph.root));
  const layout = layOut(graph.root, opened, TYPES.length - top, WIDTH);
  const height = layout.height + HEADINGS_HEIGHT;
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (WIDTH * height)), TALLEST / height);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: WIDTH * scale,
    height: height * scale,
  });
  const pen = canvas.getContext('2d');
  if (!pen) return;
  await document.fonts.load(
    `13px ${FONTS}`,
    [...layout.places.keys()].map(({ entityName }) => entityName).join(''),
  );

  pen.scale(scale, scale);
  pen.fillStyle = colour('surface');
  pen.fillRect(0, 0, WIDTH, height);
  pen.textBaseline = 'middle';
  layout.columns.forEach(({ x }, depth) => {
    write(pen, headings[top + depth] ?? '', x, HEADINGS_HEIGHT - 4, {
      font: '650 13px',
      fill: colour(TYPES[top + depth] ?? ''),
    });
  });
  pen.translate(0, HEADINGS_HEIGHT);
  drawEdges(
    pen,
    layout,
    layout.edges.filter((edge) => paths?.hasEdge(edge)),
  );
  for (const node of layout.places.keys()) drawNode(pen, layout, node, language);
  canvas.toBlob((picture) => {
    if (picture) saveFile(`${graph.root.entityCode}.png`, picture);
  });
}

function drawEdges(pen: Pen, layout: Layout, lit: Layout['edges']): void {
  for (const [edges, stroke] of [
    [layout.edges, 'edge'],
    [lit, 'accent'],
  ] as const) {
    pen.strokeStyle = colour(stroke);
    for (const edge of edges) pen.stroke(new Path2D(pathOf(layout, [edge])));
  }
  for (const { text, x, y, width } of labelsOf(layout, layout.edges)) {
    box(pen, [x - width / 2, y - LABEL_HEIGHT / 2, width, LABEL_HEIGHT], colour('edge'));
    write(pen, text, x, y, { font: '600 10px', fill: colour('competency'), align: 'center' });
  }
}

function drawNode(pen: Pen, { places, nodeWidth }: Layout, node: GraphNode, language: string): void {
  const { x, y } = places.get(node) ?? { x: 0, y: 0 };
  box(pen, [x, y, nodeWidth, NODE_HEIGHT], colour(node.entityType));
  const isRightToLeft = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u.test(node.entityName);
  pen.direction = isRightToLeft ? 'rtl' : 'ltr';
  pen.font = `13px ${FONTS}`;
  const lines = twoLines(
    pen,
    node.entityName + (fellBack(node.language, language) ? ` [${node.language}]` : ''),
    nodeWidth - 20,
  );
  lines.forEach((line, index) => {
    const middle = y + NODE_HEIGHT / 2 + (index - (lines.length - 1) / 2) * 17;
    write(
      pen,
      line,
      isRightToLeft ? x + nodeWidth - 10 : x + 10,
      middle,
      { font: '13px', fill: colour('mantine-color-text') },
      nodeWidth - 20,
    );
  });
}

function twoLines(pen: Pen, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else if (lines.length < 2) lines.push(word);
    else return [lines[0] ?? '', `${lines[1] ?? ''}…`];
  }
  return lines;
}

function box(pen: Pen, [x, y, width, height]: [number, number, number, number], stroke: string): void {
  Object.assign(pen, { fillStyle: colour('surface'), strokeStyle: stroke });
  pen.beginPath();
  pen.roundRect(x, y, width, height, 8);
  pen.fill();
  pen.stroke();
}

function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  { font, fill, align = 'start' }: { font: string; fill: string; align?: CanvasTextAlign },
  room?: number,
): void {
  Object.assign(pen, { font: `${font} ${FONTS}`, fillStyle: fill, textAlign: align });
  pen.fillText(text, x, y, room);
}

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name.toLowerCase()}`);
}

import { saveFile } from '../api/files';
import { FONTS } from '../shell/theme';
import { isFallback } from '../ui/entity-labels';
import { ENTITY_TYPES, typeOf } from '../ui/entity-types';
import { LABEL_HEIGHT, labelsOf, pathOf } from './edges';
import type { GraphNode } from './graph';
import { layOut, type Layout, NODE_HEIGHT } from './layout';
import type { ExplorerState } from './use-explorer-state';

const WIDTH = 1500;
const HEADINGS_HEIGHT = 28;
/** Safari refuses a canvas with many more pixels than this, and no browser accepts one much taller than MAX_HEIGHT. */
const MAX_PIXELS = 16_000_000;
const MAX_HEIGHT = 32_000;

type Context = CanvasRenderingContext2D;

/** Saves every expanded part of the graph as a PNG, including what lies outside the viewport. */
export async function exportPng(
  { graph, opened, paths }: ExplorerState,
  headings: string[],
  language: string,
): Promise<void> {
  const top = ENTITY_TYPES.indexOf(typeOf(graph.root));
  const layout = layOut(graph.root, opened, ENTITY_TYPES.length - top, WIDTH);
  const height = layout.height + HEADINGS_HEIGHT;
  const scale = Math.min(2, Math.sqrt(MAX_PIXELS / (WIDTH * height)), MAX_HEIGHT / height);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: WIDTH * scale,
    height: height * scale,
  });
  const context = canvas.getContext('2d');
  if (!context) return;
  await document.fonts.load(
    `13px ${FONTS}`,
    [...layout.points.keys()].map(({ entityName }) => entityName).join(''),
  );

  context.scale(scale, scale);
  context.fillStyle = colour('surface');
  context.fillRect(0, 0, WIDTH, height);
  context.textBaseline = 'middle';
  layout.columns.forEach(({ x }, depth) => {
    drawText(context, headings[top + depth] ?? '', x, HEADINGS_HEIGHT - 4, {
      font: '650 13px',
      fill: colour(ENTITY_TYPES[top + depth] ?? ''),
    });
  });
  context.translate(0, HEADINGS_HEIGHT);
  drawEdges(
    context,
    layout,
    layout.edges.filter((edge) => paths?.hasEdge(edge)),
  );
  for (const node of layout.points.keys()) drawNode(context, layout, node, language);
  canvas.toBlob((png) => {
    if (png) saveFile(`${graph.root.entityCode}.png`, png);
  });
}

function drawEdges(context: Context, layout: Layout, highlighted: Layout['edges']): void {
  for (const [edges, stroke] of [
    [layout.edges, 'edge'],
    [highlighted, 'accent'],
  ] as const) {
    context.strokeStyle = colour(stroke);
    for (const edge of edges) context.stroke(new Path2D(pathOf(layout, [edge])));
  }
  for (const { text, x, y, width } of labelsOf(layout, layout.edges)) {
    drawBox(context, [x - width / 2, y - LABEL_HEIGHT / 2, width, LABEL_HEIGHT], colour('edge'));
    drawText(context, text, x, y, { font: '600 10px', fill: colour('competency'), align: 'center' });
  }
}

function drawNode(context: Context, { points, nodeWidth }: Layout, node: GraphNode, language: string): void {
  const { x, y } = points.get(node) ?? { x: 0, y: 0 };
  drawBox(context, [x, y, nodeWidth, NODE_HEIGHT], colour(node.entityType));
  const isRightToLeft = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u.test(node.entityName);
  context.direction = isRightToLeft ? 'rtl' : 'ltr';
  context.font = `13px ${FONTS}`;
  const lines = wrapToTwoLines(
    context,
    node.entityName + (isFallback(node.language, language) ? ` [${node.language}]` : ''),
    nodeWidth - 20,
  );
  lines.forEach((line, index) => {
    const middle = y + NODE_HEIGHT / 2 + (index - (lines.length - 1) / 2) * 17;
    drawText(
      context,
      line,
      isRightToLeft ? x + nodeWidth - 10 : x + 10,
      middle,
      { font: '13px', fill: colour('mantine-color-text') },
      nodeWidth - 20,
    );
  });
}

function wrapToTwoLines(context: Context, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else if (lines.length < 2) lines.push(word);
    else return [lines[0] ?? '', `${lines[1] ?? ''}…`];
  }
  return lines;
}

function drawBox(
  context: Context,
  [x, y, width, height]: [number, number, number, number],
  stroke: string,
): void {
  Object.assign(context, { fillStyle: colour('surface'), strokeStyle: stroke });
  context.beginPath();
  context.roundRect(x, y, width, height, 8);
  context.fill();
  context.stroke();
}

function drawText(
  context: Context,
  text: string,
  x: number,
  y: number,
  { font, fill, align = 'start' }: { font: string; fill: string; align?: CanvasTextAlign },
  maxWidth?: number,
): void {
  Object.assign(context, { font: `${font} ${FONTS}`, fillStyle: fill, textAlign: align });
  context.fillText(text, x, y, maxWidth);
}

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name.toLowerCase()}`);
}

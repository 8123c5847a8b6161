import { saveFile } from '../api/files';
import { FONTS } from '../shell/theme';
import { isFallback } from '../ui/entity-labels';
import { type Box, LINE_HEIGHT, TEXT_INSET } from './boxes';
import { LABEL_HEIGHT, labelsOf, pathOf } from './edges';
import type { GraphNode } from './graph';
import { layOut, type Layout } from './layout';
import { NAME_FONT, wrap } from './text-lines';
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
  { headings, language, retired }: { headings: string[]; language: string; retired: string },
): Promise<void> {
  const textOf = (node: GraphNode) =>
    [
      node.entityName,
      isFallback(node.language, language) && `[${node.language}]`,
      node.retired && `[${retired}]`,
      node.mark && `[${node.mark.text}]`,
    ]
      .filter(Boolean)
      .join(' ');
  await document.fonts.load(NAME_FONT, [...new Set([...graph.nodes.values()].map(textOf).join(''))].join(''));
  const layout = layOut({
    graph,
    opened,
    viewport: { width: WIDTH, height: Infinity },
    maxLines: Infinity,
    linesOf: (node, width) => wrap(textOf(node), width).length,
  });
  const height = layout.height + HEADINGS_HEIGHT;
  const scale = Math.min(2, Math.sqrt(MAX_PIXELS / (WIDTH * height)), MAX_HEIGHT / height);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: WIDTH * scale,
    height: height * scale,
  });
  const context = canvas.getContext('2d');
  if (!context) return;

  context.scale(scale, scale);
  context.fillStyle = colour('surface');
  context.fillRect(0, 0, WIDTH, height);
  context.textBaseline = 'middle';
  layout.columns.forEach(({ x }, depth) => {
    drawText(context, headings[depth] ?? '', x, HEADINGS_HEIGHT - 4, {
      font: '650 13px',
      fill: colour(graph.types[depth] ?? ''),
    });
  });
  context.translate(0, HEADINGS_HEIGHT);
  drawEdges(
    context,
    layout,
    layout.edges.filter((edge) => paths?.hasEdge(edge)),
  );
  for (const [node, box] of layout.boxes) drawNode(context, node, box, textOf(node));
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

function drawNode(context: Context, node: GraphNode, { x, y, width, height }: Box, text: string): void {
  drawBox(context, [x, y, width, height], colour(node.entityType));
  const isRightToLeft = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u.test(text);
  context.direction = isRightToLeft ? 'rtl' : 'ltr';
  const lines = wrap(text, width - TEXT_INSET);
  lines.forEach((line, index) => {
    const middle = y + height / 2 + (index - (lines.length - 1) / 2) * LINE_HEIGHT;
    const style = { font: '13px', fill: colour('mantine-color-text') };
    drawText(context, line, isRightToLeft ? x + width - 10 : x + 10, middle, style, width - 20);
  });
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

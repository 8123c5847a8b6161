import './graph.css';
import { ActionIcon, Tooltip, UnstyledButton } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type LucideIcon, Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useCallback, useLayoutEffect, useMemo, useRef } from 'react';
import { useLanguages } from '../api/queries';
import { isFallback } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { fitZoom, indentOf, type Size } from './camera';
import { Canvas } from './canvas';
import type { Graph, GraphNode } from './graph';
import { nodeAfterKey } from './graph-keys';
import { layOut, type Layout } from './layout';
import { messages } from './messages';
import { Overview } from './overview';
import { fontVersion, wrap } from './text-lines';
import { useCamera } from './use-camera';
import type { ExplorerState } from './use-explorer-state';

/** The canvas is rendered in bands of this many pixels, so that most scrolling renders nothing. */
const BAND_HEIGHT = 400;
const HEADINGS_HEIGHT = 30;
const SCROLLBAR_WIDTH = 16;
/** A narrower viewport is laid out at this width, and scaled down. */
const MIN_WIDTH = 460;
const ZOOM_STEP = 1.3;
const MAX_LINES = 3;
const MAX_TRAIL = 50;

export function GraphView({ explorer }: { explorer: ExplorerState }) {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const viewport = useMemo(
    () => ({ width: width - SCROLLBAR_WIDTH, height: height - HEADINGS_HEIGHT - SCROLLBAR_WIDTH }),
    [width, height],
  );
  return (
    <div className="graph-frame">
      <div ref={ref} className="graph-measure" />
      {width > 0 && <Viewport explorer={explorer} viewport={viewport} />}
    </div>
  );
}

function useLayout({ graph, opened, selected }: ExplorerState, viewport: Size, baseZoom: number): Layout {
  const { current } = useLanguages();
  const fonts = fontVersion.useValue();
  return useMemo(() => {
    const markWidth = ({ language, retired }: GraphNode) =>
      (isFallback(language, current) ? 14 + 7 * language.length : 0) + (retired ? 64 : 0);
    const linesOf = (node: GraphNode, width: number) =>
      wrap(node.entityName, Math.max(30, width - markWidth(node))).length;
    const scaled = { width: viewport.width / baseZoom, height: viewport.height / baseZoom };
    return {
      ...layOut({ graph, opened, selected, viewport: scaled, maxLines: MAX_LINES, linesOf }),
      fonts,
    };
  }, [graph, opened, selected, viewport, baseZoom, current, fonts]);
}

function Viewport({ explorer, viewport }: { explorer: ExplorerState; viewport: Size }) {
  const t = useTranslation(messages);
  const { graph, selected } = explorer;
  const scroller = useRef<HTMLDivElement>(null);
  const baseZoom = Math.min(1, viewport.width / MIN_WIDTH);
  const layout = useLayout(explorer, viewport, baseZoom);
  const { camera, moveTo, zoomTo, onScroll, anchorOn } = useCamera(scroller, layout, viewport, {
    selected: selected?.entityCode,
    baseZoom,
  });
  const { zoom } = camera;
  const indent = indentOf(layout, viewport, zoom);
  const bandAt = (y: number) => BAND_HEIGHT * Math.floor(y / zoom / BAND_HEIGHT);
  const onToggle = useCallback(
    (node: GraphNode) => {
      anchorOn(node.entityCode);
      explorer.toggle(node);
    },
    [anchorOn, explorer],
  );
  const keys = useArrowKeys(explorer, layout, scroller);
  const zooms: Partial<Record<string, number>> = {
    '+': zoom * ZOOM_STEP,
    '=': zoom * ZOOM_STEP,
    '-': zoom / ZOOM_STEP,
    0: 1,
  };

  return (
    <>
      <div
        ref={scroller}
        className="graph"
        role="group"
        aria-label={t('graph')}
        data-upward={graph.isUpward || undefined}
        onScroll={({ currentTarget }) => onScroll(currentTarget)}
        onKeyDown={(event) => {
          if (event.ctrlKey || event.metaKey || event.altKey) return;
          const wanted = zooms[event.key];
          if (wanted) zoomTo(wanted);
          else keys(event);
        }}
        onPointerMove={dragToScroll}
      >
        <div className="graph-headings" style={{ width: layout.width * zoom }}>
          {layout.columns.map(({ x, width, nodes }, depth) => (
            <div
              key={depth}
              data-type={graph.types[depth]}
              style={{ left: indent + x * zoom, width: (width + 30) * zoom }}
            >
              {t(`${graph.types[depth] ?? 'POSITION'}s`)}{' '}
              <span className="code">{countText(graph, nodes, depth)}</span>
            </div>
          ))}
        </div>
        <div
          className="graph-extent"
          style={{
            width: layout.width * zoom,
            height: Math.max(viewport.height, layout.height * zoom),
            marginLeft: indent,
          }}
        >
          <div className="graph-canvas" style={{ width: layout.width, scale: String(zoom) }}>
            <Canvas
              layout={layout}
              explorer={explorer}
              from={bandAt(camera.top) - BAND_HEIGHT}
              to={bandAt(camera.top + viewport.height) + 2 * BAND_HEIGHT}
              maxDrop={Math.max(600, viewport.height / zoom)}
              onToggle={onToggle}
            />
          </div>
        </div>
      </div>
      <div className="graph-tools">
        <Tool label={t('zoomIn')} Icon={ZoomIn} onClick={() => zoomTo(zoom * ZOOM_STEP)} />
        <Tool label={t('zoomOut')} Icon={ZoomOut} onClick={() => zoomTo(zoom / ZOOM_STEP)} />
        <Tool label={t('fit')} Icon={Maximize} onClick={() => zoomTo(fitZoom(layout, viewport))} />
        <UnstyledButton className="zoom" title={t('actualSize')} onClick={() => zoomTo(1)}>
          {Math.max(1, Math.round(zoom * 100))}%
        </UnstyledButton>
        <Overview layout={layout} viewport={viewport} camera={camera} onMove={(next) => moveTo(() => next)} />
      </div>
    </>
  );
}

function Tool({ label, Icon, onClick }: { label: string; Icon: LucideIcon; onClick: () => void }) {
  return (
    <Tooltip label={label} position="left">
      <ActionIcon variant="default" size={30} aria-label={label} onClick={onClick}>
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
}

/** The arrow keys move the selection, and the focus follows it. */
function useArrowKeys(
  explorer: ExplorerState,
  layout: Layout,
  scroller: React.RefObject<HTMLElement | null>,
) {
  const { graph, selected } = explorer;
  const trail = useRef<string[]>([]);
  useLayoutEffect(() => {
    if (!selected || trail.current.at(-1) !== selected.entityCode) return;
    scroller.current?.querySelector<HTMLElement>('[aria-pressed=true]')?.focus({ preventScroll: true });
  }, [selected, scroller]);
  return (event: KeyboardEvent) => {
    const code = (event.target as Element).closest<HTMLElement>('.node')?.dataset.code;
    const from = selected ?? graph.nodes.get(code ?? '') ?? graph.root;
    const to = nodeAfterKey(event.key, from, layout, { isUpward: graph.isUpward, trail: trail.current });
    if (!to) return;
    event.preventDefault();
    trail.current = [...trail.current.slice(-MAX_TRAIL), from.entityCode, to.entityCode];
    explorer.visit(to);
  };
}

function dragToScroll(event: PointerEvent): void {
  const { pointerType, buttons, movementX, movementY, currentTarget, target } = event;
  if (pointerType !== 'mouse' || buttons !== 1 || target === currentTarget) return;
  // A drag captures the pointer, so that its end is not taken for a click. A tremor during a click does not.
  if (Math.abs(movementX) + Math.abs(movementY) > 3)
    currentTarget.firstElementChild?.setPointerCapture(event.pointerId);
  currentTarget.scrollBy(-movementX, -movementY);
}

function countText({ nodes }: Graph, shown: GraphNode[], depth: number): string {
  let all = 0;
  for (const node of nodes.values()) if (node.depth === depth) all += 1;
  return shown.length === all ? String(all) : `${shown.length} / ${all}`;
}

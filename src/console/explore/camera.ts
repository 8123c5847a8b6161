import { middleOf } from './boxes';
import { MARGIN } from './columns';
import type { Layout } from './layout';

const MAX_ZOOM = 2;
/** Below this a name cannot be read, so a selection with more neighbours than then fit is left to scroll. */
const MIN_FOCUS_ZOOM = 0.5;

export interface Size {
  width: number;
  height: number;
}

/** How far the canvas is scrolled, in pixels of the screen, and its scale. */
export interface Camera {
  left: number;
  top: number;
  zoom: number;
}

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

export function within(layout: Layout, viewport: Size, { left, top, zoom }: Camera): Camera {
  return {
    left: clamp(left, 0, layout.width * zoom - viewport.width),
    top: clamp(top, 0, layout.height * zoom - viewport.height),
    zoom,
  };
}

/** A canvas that is narrower than the viewport is centred in it. */
export function indentOf({ width }: Layout, viewport: Size, zoom: number): number {
  return zoom < 1 ? Math.max(0, (viewport.width - width * zoom) / 2) : 0;
}

export function fitZoom({ width, height }: Layout, viewport: Size): number {
  return Math.min(1, viewport.width / width, viewport.height / height);
}

/** Zooms around a point of the viewport, by default its middle. */
export function zoomed(
  layout: Layout,
  viewport: Size,
  camera: Camera,
  wanted: number,
  point?: { x: number; y: number },
): Camera {
  const zoom = clamp(wanted, Math.min(MIN_FOCUS_ZOOM, fitZoom(layout, viewport)), MAX_ZOOM);
  const { x, y } = point ?? { x: viewport.width / 2, y: viewport.height / 2 };
  const factor = zoom / camera.zoom;
  const left = (camera.left + x - indentOf(layout, viewport, camera.zoom)) * factor - x;
  return within(layout, viewport, { left, top: (camera.top + y) * factor - y, zoom });
}

/**
 * The camera for a new layout. It keeps the node with the code `anchor` where it was on the screen. If `showsFocus`,
 * it then moves as little as it must to show the selection with all its neighbours.
 */
export function following(
  before: { layout: Layout; camera: Camera },
  layout: Layout,
  viewport: Size,
  { anchor, showsFocus, baseZoom }: { anchor: string | undefined; showsFocus: boolean; baseZoom: number },
): Camera {
  const boxIn = ({ boxes }: Layout) => [...boxes].find(([node]) => node.entityCode === anchor)?.[1];
  const [old, box] = [boxIn(before.layout), boxIn(layout)];
  const focus = showsFocus ? layout.focus : undefined;
  const fitting =
    focus && Math.min(viewport.width / (focus.width + MARGIN), viewport.height / (focus.height + MARGIN));
  const zoom = fitting ? clamp(fitting, MIN_FOCUS_ZOOM, baseZoom) : before.camera.zoom;
  const oldY = old && middleOf(old) * before.camera.zoom - before.camera.top;
  const screenY = oldY !== undefined && oldY > 0 && oldY < viewport.height ? oldY : viewport.height / 2;
  const top = box ? middleOf(box) * zoom - screenY : before.camera.top;
  if (!focus || !box) return within(layout, viewport, { left: before.camera.left, top, zoom });

  /** Shows all of a span if it fits, and otherwise keeps the selected node in sight. */
  const reveal = (scroll: number, size: number, spans: [start: number, length: number][]) => {
    const [start = 0, length = 0] =
      spans.find(([, each]) => (each + MARGIN) * zoom <= size + 1) ?? spans.at(-1) ?? [];
    return clamp(scroll, (start + length + MARGIN / 2) * zoom - size, (start - MARGIN / 2) * zoom);
  };
  return within(layout, viewport, {
    left: reveal(before.camera.left, viewport.width, [
      [focus.x, focus.width],
      [box.x, box.width],
    ]),
    top: reveal(top, viewport.height, [
      [focus.y, focus.height],
      [box.y, box.height],
    ]),
    zoom,
  });
}

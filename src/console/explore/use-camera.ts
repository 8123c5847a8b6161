import { type RefObject, useCallback, useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import { type Camera, following, indentOf, type Size, within, zoomed } from './camera';
import type { Layout } from './layout';

const ANIMATION = { duration: 280, easing: 'cubic-bezier(0.2, 0, 0, 1)' };

interface Shot {
  layout: Layout;
  camera: Camera;
}

interface State extends Shot {
  selected: string | undefined;
  /** The node that was just expanded or collapsed. */
  toggled?: string;
  /** Set anew for each move that does not come from scrolling, and that the element must therefore follow. */
  move: { to: Shot; from?: Shot };
}

/** The scroll position and zoom of the graph. They follow the selection, and cards glide to their new places. */
export function useCamera(
  scroller: RefObject<HTMLDivElement | null>,
  layout: Layout,
  viewport: Size,
  { selected, baseZoom }: { selected: string | undefined; baseZoom: number },
) {
  const [state, setState] = useState((): State => {
    const [first, second] = layout.columns;
    const anchor = selected ?? first?.nodes[0]?.entityCode;
    const left = first && second && first.x > second.x ? Infinity : 0;
    const atRoot = { layout, camera: { left, top: 0, zoom: baseZoom } };
    const camera = following(atRoot, layout, viewport, { anchor, showsFocus: true, baseZoom });
    return { layout, camera, selected, move: { to: { layout, camera } } };
  });
  if (state.layout !== layout) {
    const anchor = state.toggled ?? selected ?? state.selected;
    const camera = following(state, layout, viewport, { anchor, showsFocus: !state.toggled, baseZoom });
    setState({
      layout,
      camera,
      selected,
      move: { to: { layout, camera }, from: { layout: state.layout, camera: state.camera } },
    });
  }
  const moveTo = (next: (camera: Camera) => Camera) =>
    setState((current) => {
      const camera = within(layout, viewport, next(current.camera));
      return { ...current, camera, move: { to: { layout, camera } } };
    });

  const apply = useEffectEvent(({ from, to }: State['move']) => {
    scroller.current?.scrollTo(to.camera.left, to.camera.top);
    if (scroller.current && from) animate(scroller.current, from, to, viewport);
  });
  useLayoutEffect(() => apply(state.move), [state.move]);

  // A pinch on a touchpad arrives as a wheel event with Ctrl. React's own listener is passive, and cannot cancel it.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { x = 0, y = 0 } = scroller.current?.getBoundingClientRect() ?? {};
    const factor = Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150);
    moveTo((camera) =>
      zoomed(layout, viewport, camera, camera.zoom * factor, { x: event.clientX - x, y: event.clientY - y }),
    );
  });
  useEffect(() => {
    const element = scroller.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [scroller]);

  return {
    camera: state.camera,
    moveTo,
    zoomTo: (zoom: number) => moveTo((camera) => zoomed(layout, viewport, camera, zoom)),
    onScroll: ({ scrollLeft: left, scrollTop: top }: Element) =>
      setState((current) => ({ ...current, camera: { ...current.camera, left, top } })),
    /** Keeps this node in its place on the screen when the layout next changes. */
    anchorOn: useCallback((toggled: string) => setState((current) => ({ ...current, toggled })), []),
  };
}

/** Starts each card where it was on the screen. The animations add up, so one that is interrupted does not jump. */
function animate(scroller: Element, from: Shot, to: Shot, viewport: Size): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  const [before, after] = [from, to].map(({ layout, camera: { left, top, zoom } }) => {
    const indent = indentOf(layout, viewport, zoom);
    return new Map(
      Array.from(layout.boxes, ([node, { x, y }]) => [
        node.entityCode,
        [indent + x * zoom - left, y * zoom - top],
      ]),
    );
  });
  const fadeIn = (element: Element | null) => element?.animate({ opacity: [0, 0, 1] }, ANIMATION.duration);
  let hasMoved = false;
  for (const card of scroller.querySelectorAll<HTMLElement>('.node')) {
    const [start, end] = [before, after].map((places) => places?.get(card.dataset.code ?? ''));
    if (!start) fadeIn(card);
    const [dx = 0, dy = 0] = start?.map((value, axis) => (value - (end?.[axis] ?? 0)) / to.camera.zoom) ?? [];
    if (Math.abs(dx) + Math.abs(dy) < 1) continue;
    hasMoved = true;
    card.animate({ transform: [`translate(${dx}px, ${dy}px)`, 'none'] }, { ...ANIMATION, composite: 'add' });
  }
  if (hasMoved) fadeIn(scroller.querySelector('svg'));
}

import { type RefObject, useLayoutEffect, useRef } from 'react';
import type { GraphNode } from './graph';
import type { Layout } from './layout';

/** Keeps the node that was clicked under the pointer when the layout moves, and brings any other selection into view. */
export function useSteadyScroll(
  scroller: RefObject<HTMLDivElement | null>,
  layout: Layout,
  selected: GraphNode | undefined,
) {
  const held = useRef<{ code: string; offset: number }>(undefined);
  const revealed = useRef<string>(undefined);
  useLayoutEffect(() => {
    const [element, anchor] = [scroller.current, held.current];
    if (!element) return;
    const anchored = [...layout.places].find(([node]) => node.entityCode === anchor?.code)?.[1];
    const place = selected && layout.places.get(selected);
    if (anchor && anchored) element.scrollTop = anchored.y - anchor.offset;
    else if (place && revealed.current !== selected.entityCode)
      element.scrollTo({
        top: place.y - element.clientHeight / 3,
        left: place.x + layout.nodeWidth / 2 - element.clientWidth / 2,
      });
    [held.current, revealed.current] = [undefined, selected?.entityCode];
  }, [scroller, layout, selected]);
  return (node: GraphNode) => {
    held.current = {
      code: node.entityCode,
      offset: (layout.places.get(node)?.y ?? 0) - (scroller.current?.scrollTop ?? 0),
    };
  };
}

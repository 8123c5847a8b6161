import { type RefObject, useLayoutEffect, useRef } from 'react';
import type { GraphNode } from './graph';
import type { Layout } from './layout';

/**
 * Keeps a clicked node under the pointer when the layout changes, and scrolls a node selected in any other way into
 * view. Call the returned function with the node that was clicked.
 */
export function useScrollAnchor(
  scrollerRef: RefObject<HTMLDivElement | null>,
  layout: Layout,
  selected: GraphNode | undefined,
) {
  const pendingAnchor = useRef<{ code: string; offset: number }>(undefined);
  const revealed = useRef<string>(undefined);
  useLayoutEffect(() => {
    const element = scrollerRef.current;
    const anchor = pendingAnchor.current;
    if (!element) return;
    const anchored = [...layout.points].find(([node]) => node.entityCode === anchor?.code)?.[1];
    const point = selected && layout.points.get(selected);
    if (anchor && anchored) element.scrollTop = anchored.y - anchor.offset;
    else if (point && revealed.current !== selected.entityCode)
      element.scrollTo({
        top: point.y - element.clientHeight / 3,
        left: point.x + layout.nodeWidth / 2 - element.clientWidth / 2,
      });
    pendingAnchor.current = undefined;
    revealed.current = selected?.entityCode;
  }, [scrollerRef, layout, selected]);
  return (node: GraphNode) => {
    pendingAnchor.current = {
      code: node.entityCode,
      offset: (layout.points.get(node)?.y ?? 0) - (scrollerRef.current?.scrollTop ?? 0),
    };
  };
}

import { memo, type PointerEvent } from 'react';
import { useTranslation } from '../ui/i18n';
import type { Camera, Size } from './camera';
import type { Layout } from './layout';
import { messages } from './messages';

/** Each node as a plain rectangle in its type's colour. */
export const Shapes = memo(function Shapes({ layout: { columns, boxes } }: { layout: Layout }) {
  return columns.map(({ nodes }, depth) => {
    const outlines = nodes
      .flatMap((node) => boxes.get(node) ?? [])
      .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`);
    return <path key={depth} className="shapes" data-type={nodes[0]?.entityType} d={outlines.join('')} />;
  });
});

interface OverviewProps {
  layout: Layout;
  viewport: Size;
  camera: Camera;
  onMove: (camera: Camera) => void;
}

/** The whole graph in miniature, with the part that is in sight. Clicking or dragging in it scrolls the graph. */
export function Overview({ layout, viewport, camera: { left, top, zoom }, onMove }: OverviewProps) {
  const t = useTranslation(messages);
  const width = Math.max(layout.width, 1);
  const height = Math.max(layout.height, viewport.height);
  function onPointer({ buttons, clientX, clientY, currentTarget, pointerId }: PointerEvent) {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const frame = currentTarget.getBoundingClientRect();
    onMove({
      left: ((clientX - frame.x) / frame.width) * width * zoom - viewport.width / 2,
      top: ((clientY - frame.y) / frame.height) * height * zoom - viewport.height / 2,
      zoom,
    });
  }
  return (
    <svg
      className="overview"
      role="img"
      aria-label={t('overview')}
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      onPointerDown={onPointer}
      onPointerMove={onPointer}
    >
      <Shapes layout={layout} />
      <rect
        className="viewport"
        x={left / zoom}
        y={top / zoom}
        width={Math.min(width, viewport.width / zoom)}
        height={Math.min(height, viewport.height / zoom)}
      />
    </svg>
  );
}

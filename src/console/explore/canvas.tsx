import { memo, type MouseEvent } from 'react';
import { useLanguages } from '../api/queries';
import { Card } from './card';
import { dropOf, LABEL_HEIGHT, labelsOf, pathOf, stubsOf } from './edges';
import type { Edge, GraphNode } from './graph';
import type { Layout } from './layout';
import { Shapes } from './overview';
import type { ExplorerState } from './use-explorer-state';

/** With more nodes than this in sight, none can be read, and they are drawn as plain shapes. */
const MAX_CARDS = 500;

interface CanvasProps {
  layout: Layout;
  explorer: ExplorerState;
  /** Only nodes between these heights are rendered, which keeps scrolling smooth with thousands of them. */
  from: number;
  to: number;
  /** An edge that drops further than this is drawn whole only when it is highlighted. */
  maxDrop: number;
  onToggle: (node: GraphNode) => void;
}

export const Canvas = memo(function Canvas({ layout, explorer, from, to, maxDrop, onToggle }: CanvasProps) {
  const { current } = useLanguages();
  const { graph, selected, paths } = explorer;
  const tabStop = selected ?? graph.root;
  const isNear = (node: GraphNode) => {
    const { y = 0, height = 0 } = layout.boxes.get(node) ?? {};
    return y + height > from && y < to;
  };
  const near = layout.columns.flatMap(({ nodes }) =>
    nodes.filter((node) => isNear(node) || node === tabStop),
  );
  const isCrowded = near.length > MAX_CARDS;

  function onClick({ clientX, clientY, currentTarget }: MouseEvent) {
    const frame = currentTarget.getBoundingClientRect();
    const [x = 0, y = 0] = [clientX - frame.x, clientY - frame.y].map(
      (at) => (at * layout.width) / frame.width,
    );
    const column = isCrowded
      ? layout.columns.find((each) => x >= each.x && x <= each.x + each.width)
      : undefined;
    const node = column?.nodes.findLast((each) => (layout.boxes.get(each)?.y ?? 0) <= y);
    if (node ?? paths) explorer.select(node);
  }

  return (
    <>
      <svg width={layout.width} height={layout.height} aria-hidden onClick={onClick}>
        {isCrowded ? (
          <Shapes layout={layout} />
        ) : (
          <Edges
            layout={layout}
            edges={layout.edges.filter((edge) => isNear(edge.from) || isNear(edge.to))}
            explorer={explorer}
            maxDrop={maxDrop}
          />
        )}
      </svg>
      {(isCrowded ? [tabStop] : near).map((node) => {
        const box = layout.boxes.get(node);
        const shared = { explorer, onToggle, language: current };
        return (
          box && <Card key={node.entityCode} node={node} box={box} isTabStop={node === tabStop} {...shared} />
        );
      })}
    </>
  );
});

function Edges({
  layout,
  edges,
  explorer,
  maxDrop,
}: Pick<CanvasProps, 'layout' | 'explorer' | 'maxDrop'> & { edges: Edge[] }) {
  const { paths, selected } = explorer;
  const isDirect = (edge: Edge) => edge.from === selected || edge.to === selected;
  const isWhole = (edge: Edge) =>
    isDirect(edge) || edge.change !== undefined || dropOf(layout, edge) <= maxDrop;
  const whole = edges.filter(isWhole);
  const highlighted = whole.filter((edge) => paths?.hasEdge(edge));
  return (
    <>
      <path className="edges" data-dimmed={paths && true} d={pathOf(layout, whole)} />
      <path
        className="edges"
        data-stubs
        data-dimmed={paths && true}
        d={stubsOf(
          layout,
          edges.filter((edge) => !isWhole(edge)),
        )}
      />
      <path className="edges" data-highlighted d={pathOf(layout, highlighted)} />
      <path className="edges" data-direct d={pathOf(layout, highlighted.filter(isDirect))} />
      {(['created', 'updated', 'deleted'] as const).map((change) => {
        const changed = whole.filter((edge) => edge.change === change);
        return (
          changed.length > 0 && (
            <path key={change} className="edges" data-change={change} d={pathOf(layout, changed)} />
          )
        );
      })}
      {labelsOf(layout, paths ? highlighted : whole, selected).map(({ edge, text, x, y, width }) => (
        <g
          key={`${edge.from.entityCode}\n${edge.to.entityCode}`}
          className="edge-label"
          data-highlighted={paths && true}
          transform={`translate(${x} ${y})`}
        >
          <title>
            {edge.levels.map(({ levelNumber, levelName }) => `${levelNumber} ${levelName ?? ''}`).join('\n')}
          </title>
          <rect
            x={-width / 2}
            y={-LABEL_HEIGHT / 2}
            width={width}
            height={LABEL_HEIGHT}
            rx={LABEL_HEIGHT / 2}
          />
          <text>{text}</text>
        </g>
      ))}
    </>
  );
}

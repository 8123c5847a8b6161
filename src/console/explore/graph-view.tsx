import './graph.css';
import { useElementSize, useMergedRef } from '@mantine/hooks';
import { Minus } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { useLanguages } from '../api/queries';
import { FallbackMark, RetiredMark } from '../ui/entity-labels';
import { ENTITY_TYPES, typeOf } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { LABEL_HEIGHT, labelsOf, pathOf } from './edges';
import type { Edge, GraphNode } from './graph';
import { layOut, type Layout, NODE_HEIGHT } from './layout';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';
import { useScrollAnchor } from './use-scroll-anchor';

/**
 * The canvas is divided into bands of this many pixels. Only nodes in the bands around the viewport are rendered,
 * which keeps scrolling smooth with thousands of nodes.
 */
const BAND_HEIGHT = 400;

export function GraphView({ explorer }: { explorer: ExplorerState }) {
  const t = useTranslation(messages);
  const { graph, opened, selected } = explorer;
  const scroller = useRef<HTMLDivElement>(null);
  const { ref: measured, width, height } = useElementSize<HTMLDivElement>();
  const [band, setBand] = useState(0);
  const types = ENTITY_TYPES.slice(ENTITY_TYPES.indexOf(typeOf(graph.root)));
  const layout = useMemo(
    () => layOut(graph.root, opened, types.length, width),
    [graph, opened, types.length, width],
  );
  const anchor = useScrollAnchor(scroller, layout, selected);
  const isNear = (node: GraphNode) => {
    const y = layout.points.get(node)?.y ?? 0;
    return y > (band - 1) * BAND_HEIGHT && y < (band + 2) * BAND_HEIGHT + height;
  };

  return (
    <div
      ref={useMergedRef(scroller, measured)}
      className="graph"
      role="group"
      aria-label={t('graph')}
      onScroll={({ currentTarget }) => setBand(Math.floor(currentTarget.scrollTop / BAND_HEIGHT))}
    >
      <div className="graph-headings" style={{ width: layout.width }}>
        {types.map((type, depth) => (
          <div key={type} data-type={type} style={{ left: layout.columns[depth]?.x }}>
            {t(`${type}s`)} <span className="code">{countText(explorer, layout, depth)}</span>
          </div>
        ))}
      </div>
      <div className="graph-canvas" style={{ width: layout.width, height: layout.height }}>
        <Edges
          layout={layout}
          edges={layout.edges.filter(
            ({ from, to }) => isNear(to) || (isNear(from) && from.children.length < 50),
          )}
          explorer={explorer}
        />
        {layout.columns
          .flatMap(({ nodes }) => nodes.filter((node) => isNear(node) || node === selected))
          .map((node) => (
            <Card
              key={node.entityCode}
              node={node}
              layout={layout}
              explorer={explorer}
              onClick={() => anchor(node)}
            />
          ))}
      </div>
    </div>
  );
}

function countText({ graph }: ExplorerState, { columns }: Layout, depth: number): string {
  const shown = columns[depth]?.nodes.length ?? 0;
  const all = [...graph.nodes.values()].filter((node) => node.depth === depth).length;
  return shown === all ? String(all) : `${shown} / ${all}`;
}

function Edges({ layout, edges, explorer }: { layout: Layout; edges: Edge[]; explorer: ExplorerState }) {
  const { paths } = explorer;
  const highlighted = edges.filter((edge) => paths?.hasEdge(edge));
  return (
    <svg
      width={layout.width}
      height={layout.height}
      aria-hidden
      onClick={() => {
        if (paths) explorer.select(undefined);
      }}
    >
      <path className="edges" data-dimmed={paths && true} d={pathOf(layout, edges)} />
      <path className="edges" data-highlighted d={pathOf(layout, highlighted)} />
      {labelsOf(layout, paths ? highlighted : edges).map(({ edge, text, x, y, width }) => (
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
    </svg>
  );
}

function Card({
  node,
  layout,
  explorer,
  onClick,
}: {
  node: GraphNode;
  layout: Layout;
  explorer: ExplorerState;
  onClick: () => void;
}) {
  const t = useTranslation(messages);
  const { current } = useLanguages();
  const { entityName: name, entityCode, entityType, language, children } = node;
  const { selected, paths, opened } = explorer;
  const { x: left, y: top } = layout.points.get(node) ?? {};
  return (
    <div
      className="node"
      data-type={entityType}
      data-code={entityCode}
      data-state={paths && (paths.hasNode(node) ? 'highlighted' : 'dimmed')}
      style={{ left, top, width: layout.nodeWidth, height: NODE_HEIGHT }}
      onClick={onClick}
    >
      <button
        className="node-name"
        title={`${name}\n${entityCode}`}
        aria-pressed={node === selected}
        onClick={() => explorer.select(node === selected ? undefined : node)}
      >
        <span dir="auto" lang={language}>
          {name}
        </span>
        <FallbackMark language={language} wanted={current} />
        <RetiredMark of={node} />
      </button>
      {children.length > 0 && (
        <button
          className="node-toggle"
          aria-expanded={opened.has(node)}
          aria-label={t('childrenOf', { name, count: children.length })}
          onClick={() => explorer.toggle(node)}
        >
          {opened.has(node) ? <Minus size={12} /> : `+${children.length}`}
        </button>
      )}
    </div>
  );
}

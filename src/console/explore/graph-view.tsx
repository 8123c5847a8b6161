import './graph.css';
import { useElementSize, useMergedRef } from '@mantine/hooks';
import { Minus } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { useLanguages } from '../api/queries';
import { FallbackMark, typeOf, TYPES } from '../ui/entity-labels';
import { useWords } from '../ui/i18n';
import { LABEL_HEIGHT, labelsOf, pathOf } from './edges';
import type { Edge, GraphNode } from './graph';
import { type Layout, layOut, NODE_HEIGHT } from './layout';
import { words } from './messages';
import type { Exploring } from './use-explorer-state';
import { useSteadyScroll } from './use-scroll-anchor';

/** Only the nodes this near to the window are drawn, which keeps a tree of thousands fluid. */
const BAND = 400;

export function GraphView({ exploring }: { exploring: Exploring }) {
  const t = useWords(words);
  const { graph, opened, selected } = exploring;
  const scroller = useRef<HTMLDivElement>(null);
  const { ref: measured, width, height } = useElementSize<HTMLDivElement>();
  const [band, setBand] = useState(0);
  const types = TYPES.slice(TYPES.indexOf(typeOf(graph.root)));
  const layout = useMemo(
    () => layOut(graph.root, opened, types.length, width),
    [graph, opened, types.length, width],
  );
  const anchor = useSteadyScroll(scroller, layout, selected);
  const isNear = (node: GraphNode) => {
    const y = layout.places.get(node)?.y ?? 0;
    return y > (band - 1) * BAND && y < (band + 2) * BAND + height;
  };

  return (
    <div
      ref={useMergedRef(scroller, measured)}
      className="graph"
      role="group"
      aria-label={t('graph')}
      onScroll={({ currentTarget }) => setBand(Math.floor(currentTarget.scrollTop / BAND))}
    >
      <div className="graph-headings" style={{ width: layout.width }}>
        {types.map((type, depth) => (
          <div key={type} data-type={type} style={{ left: layout.columns[depth]?.x }}>
            {t(`${type}s`)} <span className="code">{countText(exploring, layout, depth)}</span>
          </div>
        ))}
      </div>
      <div className="graph-canvas" style={{ width: layout.width, height: layout.height }}>
        <Edges
          layout={layout}
          edges={layout.edges.filter(
            ({ from, to }) => isNear(to) || (isNear(from) && from.children.length < 50),
          )}
          exploring={exploring}
        />
        {layout.columns
          .flatMap(({ nodes }) => nodes.filter((node) => isNear(node) || node === selected))
          .map((node) => (
            <Card
              key={node.entityCode}
              node={node}
              layout={layout}
              exploring={exploring}
              onUse={() => anchor(node)}
            />
          ))}
      </div>
    </div>
  );
}

function countText({ graph }: Exploring, { columns }: Layout, depth: number): string {
  const [shown, all] = [
    columns[depth]?.nodes.length ?? 0,
    [...graph.nodes.values()].filter((node) => node.depth === depth).length,
  ];
  return shown === all ? String(all) : `${shown} / ${all}`;
}

function Edges({ layout, edges, exploring }: { layout: Layout; edges: Edge[]; exploring: Exploring }) {
  const { paths } = exploring;
  const lit = edges.filter((edge) => paths?.hasEdge(edge));
  return (
    <svg
      width={layout.width}
      height={layout.height}
      aria-hidden
      onClick={() => {
        if (paths) exploring.select(undefined);
      }}
    >
      <path className="edges" data-dimmed={paths && true} d={pathOf(layout, edges)} />
      <path className="edges" data-lit d={pathOf(layout, lit)} />
      {labelsOf(layout, paths ? lit : edges).map(({ edge, text, x, y, width }) => (
        <g
          key={`${edge.from.entityCode}\n${edge.to.entityCode}`}
          className="edge-label"
          data-lit={paths && true}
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
  exploring,
  onUse,
}: {
  node: GraphNode;
  layout: Layout;
  exploring: Exploring;
  onUse: () => void;
}) {
  const t = useWords(words);
  const { current } = useLanguages();
  const { entityName: name, entityCode, entityType, language, children } = node;
  const { selected, paths, opened } = exploring;
  const { x: left, y: top } = layout.places.get(node) ?? {};
  return (
    <div
      className="node"
      data-type={entityType}
      data-code={entityCode}
      data-state={paths && (paths.hasNode(node) ? 'lit' : 'dimmed')}
      style={{ left, top, width: layout.nodeWidth, height: NODE_HEIGHT }}
      onClick={onUse}
    >
      <button
        className="node-name"
        title={`${name}\n${entityCode}`}
        aria-pressed={node === selected}
        onClick={() => exploring.select(node === selected ? undefined : node)}
      >
        <span dir="auto" lang={language}>
          {name}
        </span>
        <FallbackMark language={language} wanted={current} />
      </button>
      {children.length > 0 && (
        <button
          className="node-toggle"
          aria-expanded={opened.has(node)}
          aria-label={t('childrenOf', { name, count: children.length })}
          onClick={() => exploring.toggle(node)}
        >
          {opened.has(node) ? <Minus size={12} /> : `+${children.length}`}
        </button>
      )}
    </div>
  );
}

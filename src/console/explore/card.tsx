import { Minus } from 'lucide-react';
import type { CSSProperties } from 'react';
import { FallbackMark, RetiredMark } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import type { Box } from './boxes';
import type { GraphNode } from './graph';
import { messages } from './messages';
import type { ExplorerState } from './use-explorer-state';

interface CardProps {
  node: GraphNode;
  box: Box;
  explorer: ExplorerState;
  language: string;
  /** One card is reached by the Tab key, and the others from it by the arrow keys. */
  isTabStop: boolean;
  onToggle: (node: GraphNode) => void;
}

export function Card({ node, box, explorer, language, isTabStop, onToggle }: CardProps) {
  const t = useTranslation(messages);
  const { entityName: name, entityCode, entityType, children } = node;
  const { selected, paths, opened } = explorer;
  const tabIndex = isTabStop ? 0 : -1;
  return (
    <div
      className="node"
      data-type={entityType}
      data-code={entityCode}
      data-state={paths && (paths.hasNode(node) ? 'highlighted' : 'dimmed')}
      data-mark={node.mark?.tone}
      data-cut={box.isCut || undefined}
      style={
        {
          left: box.x,
          top: box.y,
          width: box.width,
          height: box.height,
          '--lines': box.lines,
        } as CSSProperties
      }
    >
      <button
        className="node-name"
        title={entityCode}
        tabIndex={tabIndex}
        aria-pressed={node === selected}
        onClick={() => explorer.select(node === selected ? undefined : node)}
      >
        <span dir="auto" lang={node.language}>
          {name}
        </span>
        <FallbackMark language={node.language} wanted={language} />
        <RetiredMark of={node} />
      </button>
      <Mark of={node} />
      {children.length > 0 && (
        <button
          className="node-toggle"
          tabIndex={tabIndex}
          aria-expanded={opened.has(node)}
          aria-label={t('childrenOf', { name, count: children.length })}
          onClick={() => onToggle(node)}
        >
          {opened.has(node) ? <Minus size={12} /> : `+${children.length}`}
        </button>
      )}
    </div>
  );
}

export function Mark({ of: { mark } }: { of: Pick<GraphNode, 'mark'> }) {
  return (
    mark && (
      <span className="mark" data-mark={mark.tone}>
        {mark.text}
      </span>
    )
  );
}

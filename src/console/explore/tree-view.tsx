import './tree.css';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Code, Name } from '../ui/entity-labels';
import { useWords } from '../ui/i18n';
import { levelsText } from './graph';
import { effectOfKey, type Row, rowsOf } from './tree-rows';
import type { Exploring } from './use-explorer-state';

export function TreeView({ exploring }: { exploring: Exploring }) {
  const { graph, opened, selected, paths } = exploring;
  const tree = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => rowsOf(graph.root, opened, paths), [graph, opened, paths]);
  const [focused, setFocused] = useState<string>();
  const selectedAt = rows.findIndex(({ node }) => node === selected);
  const tabStop = [rows.findIndex(({ id }) => id === focused), selectedAt].find((index) => index >= 0) ?? 0;
  // Only the rows near the window are drawn, and the one that the Tab key leads to.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => tree.current,
    estimateSize: () => 34,
    overscan: 30,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), tabStop])].sort((a, b) => a - b),
  });

  useEffect(() => {
    if (selectedAt >= 0 && !tree.current?.contains(document.activeElement))
      list.scrollToIndex(selectedAt, { align: 'center' });
  }, [list, selectedAt]);

  function onKey(event: KeyboardEvent, { node }: Row, index: number) {
    const effect = effectOfKey(event.key, rows, index, opened);
    if (effect === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (typeof effect === 'string') exploring[effect](node);
    else if (rows[effect]) {
      flushSync(() => setFocused(rows[effect]?.id));
      tree.current?.querySelector<HTMLElement>(`[data-index="${effect}"]`)?.focus();
    }
  }

  return (
    <div ref={tree} className="tree">
      <div role="tree" aria-label={graph.root.entityName} style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const row = rows[index];
          if (!row) return null;
          const { id, node } = row;
          const hasChildren = node.children.length > 0;
          return (
            <div
              key={id}
              ref={list.measureElement}
              role="treeitem"
              style={{ top: start }}
              data-index={index}
              data-type={node.entityType}
              data-lit={row.isLit}
              aria-level={node.depth + 1}
              aria-posinset={row.place}
              aria-setsize={row.siblings}
              aria-expanded={hasChildren ? opened.has(node) : undefined}
              aria-selected={node === selected}
              tabIndex={index === tabStop ? 0 : -1}
              onFocus={() => setFocused(id)}
              onKeyDown={(event) => onKey(event, row, index)}
              onClick={({ target }) =>
                exploring[hasChildren && (target as Element).closest('.tree-toggle') ? 'toggle' : 'select'](
                  node,
                )
              }
            >
              <RowContent row={row} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

function RowContent({ row }: { row: Row }) {
  const t = useWords();
  return (
    <>
      <span className="tree-toggle">
        {row.node.children.length > 0 && <ChevronRight size={15} aria-hidden />}
      </span>
      <span className="type-dot" />
      <span>
        <Name of={row.node} /> <Code>{row.node.entityCode}</Code>
      </span>
      {row.levels.length > 0 && (
        <span className="type-badge">{t('levelN', { number: levelsText(row) })}</span>
      )}
    </>
  );
}

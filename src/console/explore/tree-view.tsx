import './tree.css';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Code, Name } from '../ui/entity-labels';
import { useTranslation } from '../ui/i18n';
import { levelsText } from './graph';
import { Mark } from './card';
import { effectOfKey, type Row, rowsOf } from './tree-rows';
import type { ExplorerState } from './use-explorer-state';

export function TreeView({ explorer }: { explorer: ExplorerState }) {
  const { graph, opened, selected, paths } = explorer;
  const tree = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => rowsOf(graph.roots, opened, paths), [graph, opened, paths]);
  const [focused, setFocused] = useState<string>();
  const selectedIndex = rows.findIndex(({ node }) => node === selected);
  const tabStop =
    [rows.findIndex(({ id }) => id === focused), selectedIndex].find((index) => index >= 0) ?? 0;
  // Only the rows near the viewport are rendered, plus the tab stop, so that the Tab key can always enter the tree.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => tree.current,
    estimateSize: () => 34,
    overscan: 30,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), tabStop])].sort((a, b) => a - b),
  });

  useEffect(() => {
    if (selectedIndex >= 0 && !tree.current?.contains(document.activeElement))
      list.scrollToIndex(selectedIndex, { align: 'center' });
  }, [list, selectedIndex]);

  function onKey(event: KeyboardEvent, { node }: Row, index: number) {
    const effect = effectOfKey(event.key, rows, index, opened);
    if (effect === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (typeof effect === 'string') explorer[effect](node);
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
              data-highlighted={row.isHighlighted}
              aria-level={node.depth + 1}
              aria-posinset={row.posInSet}
              aria-setsize={row.setSize}
              aria-expanded={hasChildren ? opened.has(node) : undefined}
              aria-selected={node === selected}
              tabIndex={index === tabStop ? 0 : -1}
              onFocus={() => setFocused(id)}
              onKeyDown={(event) => onKey(event, row, index)}
              onClick={({ target }) =>
                explorer[hasChildren && (target as Element).closest('.tree-toggle') ? 'toggle' : 'select'](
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

export function RowContent({ row }: { row: Row }) {
  const t = useTranslation();
  return (
    <>
      <span className="tree-toggle">
        {row.node.children.length > 0 && <ChevronRight size={15} aria-hidden />}
      </span>
      <span className="type-dot" />
      <span>
        <Name of={row.node} /> <Code>{row.node.entityCode}</Code> <Mark of={row.node} />
      </span>
      {row.levels.length > 0 && (
        <span className="type-badge">{t('levelN', { number: levelsText(row.levels) })}</span>
      )}
    </>
  );
}

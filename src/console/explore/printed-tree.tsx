import { useWindowEvent } from '@mantine/hooks';
import { useState } from 'react';
import { flushSync } from 'react-dom';
import { rowsOf } from './tree-rows';
import { RowContent } from './tree-view';
import type { ExplorerState } from './use-explorer-state';

/** What is expanded, as an indented list. It exists only while the page is being printed, as it can be long. */
export function PrintedTree({ explorer: { graph, opened } }: { explorer: ExplorerState }) {
  const [isPrinting, setPrinting] = useState(false);
  useWindowEvent('beforeprint', () => flushSync(() => setPrinting(true)));
  useWindowEvent('afterprint', () => setPrinting(false));
  return (
    isPrinting && (
      <div className="printed-tree">
        {rowsOf(graph.roots, opened, undefined).map((row) => (
          <div
            key={row.id}
            data-type={row.node.entityType}
            style={{ paddingInlineStart: 20 * row.node.depth, fontWeight: row.node.depth < 2 ? 600 : 400 }}
          >
            <RowContent row={row} />
          </div>
        ))}
      </div>
    )
  );
}

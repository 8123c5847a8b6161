import type { Edge, GraphNode, Paths } from './graph';

/** A row of the tree view. A node with several parents has a row under each of them. */
export interface Row {
  id: string;
  parent: string;
  node: GraphNode;
  levels: Edge['levels'];
  posInSet: number;
  setSize: number;
  /** Whether the row is on a path through the selected node. */
  isHighlighted: boolean;
}

export function rowsOf(roots: GraphNode[], opened: Set<GraphNode>, paths: Paths | undefined): Row[] {
  function withRowsUnder(row: Row): Row[] {
    const edges = opened.has(row.node) ? row.node.children : [];
    const below = edges.flatMap((edge, index) =>
      withRowsUnder({
        id: `${row.id}.${index}`,
        parent: row.id,
        node: edge.to,
        levels: edge.levels,
        posInSet: index + 1,
        setSize: edges.length,
        isHighlighted: row.isHighlighted && paths?.hasEdge(edge) === true,
      }),
    );
    return [row].concat(below);
  }
  return roots.flatMap((node, index) =>
    withRowsUnder({
      id: String(index),
      parent: String(index),
      node,
      levels: [],
      posInSet: index + 1,
      setSize: roots.length,
      isHighlighted: paths?.hasNode(node) === true,
    }),
  );
}

/** Maps a key press on a row to an action or to the index of the row to focus, following the ARIA tree pattern. */
export function effectOfKey(
  key: string,
  rows: Row[],
  index: number,
  opened: Set<GraphNode>,
): number | 'toggle' | 'select' | undefined {
  const row = rows[index];
  if (!row) return undefined;
  const hasChildren = row.node.children.length > 0;
  const isOpen = hasChildren && opened.has(row.node);
  if (/^\p{L}$/u.test(key)) {
    const starts = ({ node }: Row) => node.entityName.toLowerCase().startsWith(key.toLowerCase());
    const next = rows.findIndex((each, eachIndex) => eachIndex > index && starts(each));
    return next >= 0 ? next : rows.findIndex(starts);
  }
  const effects: Record<string, ReturnType<typeof effectOfKey>> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    ArrowRight: isOpen ? index + 1 : hasChildren ? 'toggle' : index,
    ArrowLeft: isOpen ? 'toggle' : rows.findIndex(({ id }) => id === row.parent),
    Home: 0,
    End: rows.length - 1,
    Enter: 'select',
    ' ': 'select',
  };
  return effects[key];
}

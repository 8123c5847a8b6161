import type { Edge, GraphNode, Paths } from './graph';

/** A shared node has a row under each of its parents. */
export interface Row {
  id: string;
  parent: string;
  node: GraphNode;
  levels: Edge['levels'];
  place: number;
  siblings: number;
  /** Whether it is on a path through the selected node. */
  isLit: boolean;
}

export function rowsOf(root: GraphNode, opened: Set<GraphNode>, paths: Paths | undefined): Row[] {
  function withRowsUnder(row: Row): Row[] {
    const edges = opened.has(row.node) ? row.node.children : [];
    const below = edges.flatMap((edge, index) =>
      withRowsUnder({
        ...{ id: `${row.id}.${index}`, parent: row.id, node: edge.to, levels: edge.levels },
        ...{ place: index + 1, siblings: edges.length, isLit: row.isLit && paths?.hasEdge(edge) === true },
      }),
    );
    return [row].concat(below);
  }
  return withRowsUnder({
    id: '0',
    parent: '0',
    node: root,
    levels: [],
    place: 1,
    siblings: 1,
    isLit: paths !== undefined,
  });
}

/** What a key does at a row, as in the ARIA tree pattern: an action, or the index of the row to go to. */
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
    const next = rows.findIndex((each, at) => at > index && starts(each));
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

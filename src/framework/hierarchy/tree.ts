import type { Schemas } from '../../contract/index.js';
import { ApiError, assertHeapAvailable, pluralise, quoted } from '../../platform/index.js';
import { presentMappedLevels } from '../entities/records.js';
import { ALL_TYPES, ENTITY_TYPES, type TypeStyle } from '../model/entity-types.js';
import { hasRetiredStatus } from '../model/retirement.js';
import type { TreeRow } from './rows.js';

/** An entity with several parents has one TreeNode, which they share. */
interface TreeNode {
  row: TreeRow;
  children: { node: TreeNode; levels: readonly number[] }[];
  /** Set only when the request has a `depth`. */
  childCount: number | undefined;
  /** The number of nodes in its subtree in the response, where a shared node is repeated under each parent. */
  size: number;
}

const MAX_NODES = 200_000;
/** Estimated for a node with all five levels. */
const HEAP_BYTES_PER_NODE = 450;

/** Nests the rows under their root, down to `depth` steps below it. */
export function presentTree(rows: TreeRow[], style: TypeStyle, depth?: number): Schemas['HierarchyNode'] {
  const root = linkRows(rows, depth);
  if (root.size <= MAX_NODES) {
    assertHeapAvailable(root.size * HEAP_BYTES_PER_NODE);
    return present(root, style, []);
  }
  const size = `The hierarchy under ${quoted(root.row.code)} has ${pluralise(root.size, 'node')}`;
  throw new ApiError(
    'LIMIT_EXCEEDED',
    `${size}, past the limit of ${pluralise(MAX_NODES, 'node')}. Request the hierarchy of each child instead.`,
  );
}

/** Links the rows from the leaves up. It ignores an edge between the wrong types, which can exist without the guard. */
function linkRows(rows: TreeRow[], depth: number | undefined): TreeNode {
  const top = ALL_TYPES.findIndex((type) => type === rows.find(({ isRoot }) => isRoot)?.type);
  const nodes = new Map<string, TreeNode>();
  for (const [step, type] of [...ALL_TYPES.slice(top).entries()].reverse()) {
    for (const row of rows.filter((each) => each.type === type)) {
      const all = row.children.flatMap(({ code, levels }) => {
        const node = nodes.get(code);
        return node?.row.type === ENTITY_TYPES[type].child ? { node, levels } : [];
      });
      const children = step === depth ? [] : all;
      const size = children.reduce((sum, child) => sum + child.node.size, 1);
      const node = { row, children, size, childCount: depth === undefined ? undefined : all.length };
      if (row.isRoot) return node;
      nodes.set(row.code, node);
    }
  }
  throw new Error('The rows of a tree have no root.');
}

function present(
  { row, children, childCount }: TreeNode,
  style: TypeStyle,
  mapped: readonly number[],
): Schemas['HierarchyNode'] {
  return {
    entityType: style(row.type),
    entityCode: row.code,
    // An entity created directly in Cypher may have no variant yet. It stays in the tree, with its code as its name.
    entityId: row.entityId ?? '',
    entityName: row.name ?? row.code,
    entityDescription: row.description,
    language: row.language ?? 'und',
    competencies: mapped.length > 0 ? presentMappedLevels(mapped, row.levels) : null,
    children: children.length > 0 ? children.map((child) => present(child.node, style, child.levels)) : null,
    childCount,
    retired: hasRetiredStatus(row) ? true : undefined,
  };
}

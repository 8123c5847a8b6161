import { ApiError, counted, quoted, type Run, type Schemas, statement } from '../../platform/index.js';
import { presentMappedLevels } from '../entities/records.js';
import { keyOf } from '../model/codes.js';
import type { Level } from '../model/entity.js';
import { ENTITY_TYPES, type EntityType, typeOfLabels, type TypeStyle } from '../model/entity-types.js';
import { noSuchCode } from '../model/faults.js';
import { storedLevelNumbers, storedText } from '../store/stored-values.js';

interface Row {
  isRoot: boolean;
  code: string;
  labels: string[];
  entityId: unknown;
  language: unknown;
  name: unknown;
  description: unknown;
  levels: [number: number, name: unknown, description: unknown][];
  children: [code: string, levels: unknown][];
}

/** A node exists once here, however many parents it has. */
interface TreeNode {
  row: Row;
  type: EntityType;
  levels: Level[];
  children: { node: TreeNode; levels: number[] }[];
  /** How many nodes it makes when written out. */
  size: number;
}

const HIERARCHY = statement<Row>('framework/hierarchy');

const MOST_NODES = 200_000;

export async function readTree(
  run: Run,
  code: string,
  language: string,
  defaultLanguage: string,
): Promise<TreeNode> {
  const root = link(await run(HIERARCHY, { code: keyOf(code), language, defaultLanguage }));
  if (!root) throw new ApiError('NOT_FOUND', noSuchCode(code));
  if (root.size <= MOST_NODES) return root;
  const size = `The hierarchy under ${quoted(root.row.code)} has ${counted(root.size, 'node')}`;
  throw new ApiError(
    'LIMIT_EXCEEDED',
    `${size}, past the limit of ${counted(MOST_NODES, 'node')}. Ask for each child's.`,
  );
}

/** Joins the rows from the leaves up. An edge off the chain, possible without the guard, is not followed. */
function link(rows: Row[]): TreeNode | undefined {
  const nodes = new Map<string, TreeNode>();
  for (const type of ['COMPETENCY', 'ACTIVITY', 'ROLE', 'POSITION'] as const) {
    for (const row of rows.filter(({ labels }) => typeOfLabels(labels) === type)) {
      const children = row.children.flatMap(([code, levels]) => {
        const node = nodes.get(code);
        return node?.type === ENTITY_TYPES[type].child ? { node, levels: storedLevelNumbers(levels) } : [];
      });
      const levels = row.levels.map(([number, name, description]) => ({
        number,
        name: storedText(name),
        description: storedText(description),
      }));
      const node = {
        row,
        type,
        levels,
        children,
        size: children.reduce((sum, child) => sum + child.node.size, 1),
      };
      if (row.isRoot) return node;
      nodes.set(row.code, node);
    }
  }
  return undefined;
}

export function presentTree(
  node: TreeNode,
  style: TypeStyle,
  mapped: number[] = [],
): Schemas['HierarchyNode'] {
  const { row, children } = node;
  return {
    entityType: style(node.type),
    entityCode: row.code,
    // A code node made directly in Cypher may have no variant yet. It is not dropped for that.
    entityId: storedText(row.entityId) ?? '',
    entityName: storedText(row.name) ?? row.code,
    entityDescription: storedText(row.description),
    language: storedText(row.language) ?? 'und',
    competencies: mapped.length > 0 ? presentMappedLevels(mapped, node.levels) : null,
    children:
      children.length > 0 ? children.map((child) => presentTree(child.node, style, child.levels)) : null,
  };
}

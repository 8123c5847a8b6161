import { ApiError, bestVariant, fallbackOrder, type Run, statement } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { bestLevels, type Entity, type Level } from '../model/entity.js';
import { type EntityType, typeOfLabels } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';
import type { Languages } from '../model/references.js';
import { requireHolder } from '../store/load.js';
import { storedLevelNumbers, storedText } from '../store/stored-values.js';

/** One node of a tree, with its text in the best language that it has. */
export interface TreeRow {
  isRoot: boolean;
  code: string;
  type: EntityType;
  entityId: string | null;
  language: string | null;
  name: string | null;
  description: string | null;
  status: string | null;
  levels: Level[];
  children: { code: string; levels: readonly number[] }[];
}

type StoredRow = Pick<TreeRow, 'isRoot' | 'code'> &
  Record<'entityId' | 'language' | 'name' | 'description' | 'status', unknown> & {
    labels: string[];
    levels: [number: number, name: unknown, description: unknown][];
    children: [code: string, levels: unknown][];
  };

const HIERARCHY = statement<StoredRow>('framework/hierarchy');

export async function rowsInGraph(run: Run, code: string, languages: Languages): Promise<TreeRow[]> {
  const { defaultLanguage } = languages;
  const language = fallbackOrder(languages.language, defaultLanguage);
  const rowsUnder = (root: string) => run(HIERARCHY, { code: keyOf(root), language, defaultLanguage });
  const found = await rowsUnder(code);
  // Requests rarely use a former code, so it is resolved only when the first statement finds nothing.
  const stored = found.length > 0 ? found : await rowsUnder((await requireHolder(run, code)).code);
  const rows = stored.flatMap(readRow);
  if (rows.some(({ isRoot }) => isRoot)) return rows;
  throw new ApiError('NOT_FOUND', noSuchCode(code));
}

function readRow(row: StoredRow): TreeRow | [] {
  const type = typeOfLabels(row.labels);
  if (!type) return [];
  return {
    isRoot: row.isRoot,
    code: row.code,
    type,
    entityId: storedText(row.entityId),
    language: storedText(row.language),
    name: storedText(row.name),
    description: storedText(row.description),
    status: storedText(row.status),
    levels: row.levels.map(([number, name, description]) => ({
      number,
      name: storedText(name),
      description: storedText(description),
    })),
    children: row.children.map(([code, levels]) => ({ code, levels: storedLevelNumbers(levels) })),
  };
}

/** Builds the same rows from logged states. The first entity must be the root. */
export function rowsOfStates(entities: Entity[], { language, defaultLanguage }: Languages): TreeRow[] {
  const codes = new Map(entities.map(({ uid, code }) => [uid, code]));
  return entities.map(({ code, type, variants, children }, index) => {
    const text = bestVariant(variants, language, defaultLanguage);
    return {
      isRoot: index === 0,
      code,
      type,
      entityId: text?.entityId ?? null,
      language: text?.language ?? null,
      name: text?.name ?? null,
      description: text?.description ?? null,
      status: text?.status ?? null,
      levels: bestLevels(variants, language, defaultLanguage),
      children: children.map(({ uid, levels }) => ({ code: codes.get(uid) ?? '', levels })),
    };
  });
}

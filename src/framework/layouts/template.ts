import { type Header, type LabelledTable, Sheet } from '../../platform/index.js';
import { ENTITY_COLUMNS, readEntityRows, REQUIRED_ENTITY_COLUMNS } from '../sheets/entity-sheet.js';
import { LEVEL_COLUMNS, readLevelRows } from '../sheets/level-sheet.js';
import {
  MAPPING_COLUMNS,
  MAPPING_HEADER,
  readMappingRows,
  REQUIRED_MAPPING_COLUMNS,
} from '../sheets/mapping-sheet.js';
import { ENTRY_MEANINGS, IGNORE } from './guessing/meanings.js';
import type { Layout, LayoutContext } from './layout.js';

/** In the order in which they are read: a level needs its competency's row. */
const COLUMNS = { entities: ENTITY_COLUMNS, levels: LEVEL_COLUMNS, mappings: MAPPING_COLUMNS };

export const TEMPLATE_COLUMNS = Object.values(COLUMNS).flat();

export type Kind = keyof typeof COLUMNS;

const MEANINGS = { entities: ENTRY_MEANINGS, levels: [], mappings: [...MAPPING_HEADER, IGNORE] };

/** Cadre's own sheets, and the old service's table dumps. The other sheets of such a workbook are notes. */
export const readTemplate: Layout = async (tables, context) => {
  const kinds = new Map(tables.map((table) => [table, exactKindOf(table, context)]));
  const files = new Set(tables.flatMap((table) => (kinds.get(table) ? table.fileIndex : [])));
  // A sheet that lacks only one of the needed columns is a list, and not a note.
  const left = tables.filter(
    (table) => !kinds.get(table) && (!files.has(table.fileIndex) || kindOf(table) === 'entities'),
  );
  await readKinds(
    tables.filter((table) => !left.includes(table)),
    (table) => kinds.get(table),
    context,
  );
  return left;
};

/** For the routes that take only Cadre's own sheets, and expect one kind of them. */
export function readExpected(tables: LabelledTable[], expected: Kind, context: LayoutContext): Promise<void> {
  // An unrecognised sheet of a workbook may be notes, and is skipped. An unrecognised file is a mistake, so it is read
  // as the expected kind, which reports the columns that it lacks.
  const kinds = tables.map((table) => kindOf(table) ?? (table.isWholeFile ? expected : undefined));
  if (!kinds.includes(expected)) kinds[Math.max(0, kinds.indexOf(undefined))] = expected;
  return readKinds(tables, (table) => kinds[tables.indexOf(table)], context);
}

export function warnOfSkipped({ label }: LabelledTable, { report }: LayoutContext): void {
  report.warn(`${label ?? 'A sheet'} has the columns of neither entities nor mappings, and was skipped.`);
}

async function readKinds(
  tables: LabelledTable[],
  kindOfTable: (table: LabelledTable) => Kind | undefined,
  context: LayoutContext,
): Promise<void> {
  const { entities, mappings, readings } = context;
  for (const table of tables) if (!kindOfTable(table)) warnOfSkipped(table, context);
  const read = {
    entities: (sheet: Sheet) => readEntityRows(sheet, context, entities.add.bind(entities)),
    levels: (sheet: Sheet) => readLevelRows(sheet, context, entities.addLevel.bind(entities)),
    mappings: (sheet: Sheet) => readMappingRows(sheet, context, (row) => mappings.push(row)),
  };
  for (const kind of Object.keys(COLUMNS) as Kind[]) {
    for (const table of tables.filter((each) => kindOfTable(each) === kind)) {
      const header = overriddenMappingHeader(table, context) ?? COLUMNS[kind];
      await read[kind](readings.add(table, kind, header, MEANINGS[kind]).sheet);
    }
  }
}

function countOf({ table }: LabelledTable, kind: Kind, columns: string[]): number {
  const sheet = new Sheet(table, undefined, COLUMNS[kind]);
  return columns.filter((column) => sheet.has(column)).length;
}

function kindOf(table: LabelledTable): Kind | undefined {
  if (countOf(table, 'mappings', REQUIRED_MAPPING_COLUMNS) > 0) return 'mappings';
  if (countOf(table, 'entities', REQUIRED_ENTITY_COLUMNS) > 1) return 'entities';
  return countOf(table, 'levels', ['level_number']) > 0 ? 'levels' : undefined;
}

/** Leaves to the other layouts a table that only resembles the template, or whose columns the request redefines. */
function exactKindOf(labelled: LabelledTable, context: LayoutContext): Kind | undefined {
  if (overriddenMappingHeader(labelled, context)) return 'mappings';
  const kind = kindOf(labelled);
  if (kind === 'levels') return countOf(labelled, kind, ['code', 'language_code']) === 2 ? kind : undefined;
  if (kind !== 'entities') return kind;
  const sheet = new Sheet(labelled.table, undefined, ENTITY_COLUMNS);
  const hasLanguage = context.language !== undefined || sheet.has('language') || sheet.has('language_code');
  const isExact = REQUIRED_ENTITY_COLUMNS.every((column) => sheet.has(column)) && hasLanguage;
  return isExact && !context.overrides.concern(sheet.header) ? kind : undefined;
}

function overriddenMappingHeader({ table }: LabelledTable, { overrides }: LayoutContext): Header | undefined {
  const header = overrides.headerIn(table);
  if (!header) return undefined;
  const known = new Sheet({ rows: [header] }, undefined, MAPPING_COLUMNS).columns;
  const columns = overrides.apply(header, known);
  return REQUIRED_MAPPING_COLUMNS.some((column) => columns.includes(column))
    ? { header, columns }
    : undefined;
}

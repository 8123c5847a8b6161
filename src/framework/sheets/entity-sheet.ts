import type { Place, Sheet, SheetRow } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { LEVEL_NUMBERS } from '../model/entity.js';
import { type EntityType, styleOf, type TypeStyle } from '../model/entity-types.js';
import type { LevelPatch, VariantPatch } from '../model/variant-patch.js';
import * as cell from './cells.js';
import { type Column, ENTITY_HEADER, levelColumn, OPTIONAL_COLUMNS } from './entity-columns.js';
import { DUMP_NULLS, type ReadContext } from './read-context.js';

export interface EntityRow {
  place: Place;
  code: string;
  language: string;
  type: EntityType;
  style: TypeStyle;
  patch: VariantPatch;
}

/** The columns that one sheet has, under the names that it gives them. */
interface Layout {
  language: string;
  optional: [name: string, column: Column][];
  levels: number[];
}

export const REQUIRED_ENTITY_COLUMNS = ['entity_type', 'code', 'name'];

export const ENTITY_COLUMNS = [
  ...ENTITY_HEADER,
  'language_code',
  ...Object.values(OPTIONAL_COLUMNS).flatMap(({ dumpName }) => dumpName ?? []),
];

/** Reads an entity sheet, or the old service's `master_entities` table. */
export async function readEntityRows(
  sheet: Sheet,
  context: ReadContext,
  onRow: (row: EntityRow) => void,
): Promise<void> {
  const layout = layoutOf(sheet);
  const needed = [...REQUIRED_ENTITY_COLUMNS, ...(context.language ? [] : [layout.language])];
  const isDump = ['id', 'entity_id', 'language_code'].every((column) => sheet.has(column));
  await sheet.eachRow({ ...context, needed, nulls: isDump ? DUMP_NULLS : [] }, (cells) => {
    const row = readRow(cells, layout, context);
    if (row) onRow(row);
  });
}

function layoutOf(sheet: Sheet): Layout {
  // The dump's column name takes precedence: in a sheet that has `entity_id`, `id` is only a row number.
  const named = (name: string, dumpName: string | undefined) =>
    dumpName && sheet.has(dumpName) ? dumpName : name;
  const optional = Object.entries(OPTIONAL_COLUMNS).map(([name, column]): [string, Column] => [
    named(name, column.dumpName),
    column,
  ]);
  return {
    language: named('language', 'language_code'),
    optional: optional.filter(([name]) => sheet.has(name)),
    levels: LEVEL_NUMBERS.filter(
      (number) => sheet.has(levelColumn(number, 'name')) || sheet.has(levelColumn(number, 'description')),
    ),
  };
}

function readRow(
  row: SheetRow,
  layout: Layout,
  { report, language: defaultLanguage, invalidKeys }: ReadContext,
): EntityRow | undefined {
  const problemsBefore = report.errors.length;
  const typed = row.required('entity_type', (text) => ({
    type: cell.entityType(text),
    style: styleOf(text),
  }));
  const code = row.required('code', cell.identifier);
  const language = defaultLanguage
    ? (row.optional(layout.language, cell.language) ?? defaultLanguage)
    : row.required(layout.language, cell.language);
  const patch = {
    name: row.required('name', cell.shortText),
    ...readOptional(row, layout),
    levels: readLevels(row, layout),
  };

  const level = patch.levels.find(({ name, description }) => name ?? description);
  if (level && typed && typed.type !== 'COMPETENCY') {
    const column = levelColumn(level.number, level.name ? 'name' : 'description');
    report.addError(
      row.place,
      column,
      `only a competency has levels, and this row has the type ${typed.type}.`,
    );
  }
  if (typed && code && language && report.errors.length === problemsBefore)
    return { place: row.place, code, language, ...typed, patch };
  if (code) invalidKeys.add(keyOf(code));
  return undefined;
}

function readOptional(row: SheetRow, { optional }: Layout): Partial<VariantPatch> {
  const fields: Record<string, string | null> = {};
  for (const [name, { field, parse, neverCleared }] of optional) {
    const value = parse === 'date' ? row.date(name) : row.optional(name, parse);
    if (value !== undefined && !(value === null && neverCleared)) fields[field] = value;
  }
  return fields;
}

function readLevels(row: SheetRow, { levels }: Layout): LevelPatch[] {
  return levels.map((number) => ({
    number,
    name: row.optional(levelColumn(number, 'name'), cell.shortText),
    description: row.optional(levelColumn(number, 'description'), cell.longText),
  }));
}

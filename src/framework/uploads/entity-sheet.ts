import type { Place, Sheet, SheetReport, SheetRow } from '../../platform/index.js';
import { LEVEL_NUMBERS } from '../model/entity.js';
import { type EntityType, styleOf, type TypeStyle } from '../model/entity-types.js';
import type { LevelPatch, VariantPatch } from '../model/variant-patch.js';
import * as cell from './cells.js';

export interface EntityRow {
  place: Place;
  code: string;
  language: string;
  type: EntityType;
  style: TypeStyle;
  patch: VariantPatch;
}

interface Column {
  field: Exclude<keyof VariantPatch, 'levels'>;
  parse: (text: string) => string;
  /** An empty cell clears other fields, but says nothing of this one. */
  neverCleared?: true;
}

export const NEEDED_ENTITY_COLUMNS = ['entity_type', 'code', 'name'];

const OPTIONAL_COLUMNS: Record<string, Column> = {
  id: { field: 'entityId', parse: cell.identifier, neverCleared: true },
  description: { field: 'description', parse: cell.longText },
  type: { field: 'type', parse: cell.shortText },
  area: { field: 'area', parse: cell.shortText },
  status: { field: 'status', parse: cell.shortText, neverCleared: true },
  level: { field: 'level', parse: cell.shortText },
  level_id: { field: 'levelId', parse: cell.shortText },
  source: { field: 'source', parse: cell.shortText },
  additional_properties: { field: 'additionalProperties', parse: cell.jsonObject },
  created_by: { field: 'createdBy', parse: cell.shortText, neverCleared: true },
  created_date: { field: 'createdAt', parse: cell.date, neverCleared: true },
  updated_by: { field: 'updatedBy', parse: cell.shortText, neverCleared: true },
  updated_date: { field: 'updatedAt', parse: cell.date, neverCleared: true },
  reviewed_by: { field: 'reviewedBy', parse: cell.shortText },
  reviewed_date: { field: 'reviewedAt', parse: cell.date },
};

const levelColumn = (number: number, part: 'name' | 'description') => `competency_level_${number}_${part}`;

export const ENTITY_COLUMNS = [
  ...NEEDED_ENTITY_COLUMNS,
  'language',
  ...Object.keys(OPTIONAL_COLUMNS),
  ...LEVEL_NUMBERS.flatMap((number) => [levelColumn(number, 'name'), levelColumn(number, 'description')]),
];

/** `language` is that of the rows that give none. */
export function readEntityRows(sheet: Sheet, language: string | undefined, report: SheetReport): EntityRow[] {
  const needed = language ? NEEDED_ENTITY_COLUMNS : [...NEEDED_ENTITY_COLUMNS, 'language'];
  return sheet.rows(needed, report).flatMap((row) => readRow(row, language, report) ?? []);
}

function readRow(
  row: SheetRow,
  usualLanguage: string | undefined,
  report: SheetReport,
): EntityRow | undefined {
  const faultsBefore = report.faults;
  const typed = row.required('entity_type', (text) => ({
    type: cell.entityType(text),
    style: styleOf(text),
  }));
  const code = row.required('code', cell.identifier);
  const language = usualLanguage
    ? (row.optional('language', cell.language) ?? usualLanguage)
    : row.required('language', cell.language);
  const patch = { name: row.required('name', cell.shortText), ...readOptional(row), levels: readLevels(row) };

  const level = patch.levels.find(({ name, description }) => name ?? description);
  if (level && typed && typed.type !== 'COMPETENCY') {
    const column = levelColumn(level.number, level.name ? 'name' : 'description');
    report.problem(
      row.place,
      column,
      `only a competency has levels, and this row has the type ${typed.type}.`,
    );
  }
  if (!typed || !code || !language || report.faults > faultsBefore) return undefined;
  return { place: row.place, code, language, ...typed, patch };
}

function readOptional(row: SheetRow): Partial<VariantPatch> {
  const fields: Record<string, string | null> = {};
  for (const [column, { field, parse, neverCleared }] of Object.entries(OPTIONAL_COLUMNS)) {
    const value = row.optional(column, parse);
    if (value !== undefined && !(value === null && neverCleared)) fields[field] = value;
  }
  return fields;
}

function readLevels(row: SheetRow): LevelPatch[] {
  return LEVEL_NUMBERS.map((number) => ({
    number,
    name: row.optional(levelColumn(number, 'name'), cell.shortText),
    description: row.optional(levelColumn(number, 'description'), cell.longText),
  })).filter(({ name, description }) => name !== undefined || description !== undefined);
}

import type { Place, Sheet, SheetRow } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { LEVEL_NUMBERS } from '../model/entity.js';
import { type EntityType, styleOf, type TypeStyle } from '../model/entity-types.js';
import type { LevelPatch, VariantPatch } from '../model/variant-patch.js';
import * as cell from './cells.js';
import { ENTITY_HEADER, levelColumn, OPTIONAL_COLUMNS, OTHER_NAMES_COLUMN } from './entity-columns.js';
import { DUMP, type ReadContext } from './read-context.js';

export interface EntityRow {
  place: Place;
  code: string;
  language: string;
  type: EntityType;
  style: TypeStyle;
  patch: VariantPatch;
  /** Merged into the stored additional properties, where a patch would replace them all. */
  properties?: Properties;
  /** Matches the stored properties that are removed unless this row has them. */
  outdatedProperties?: RegExp;
  /**
   * What happens to a variant that exists already, if the request gives no mode. By default the row is refused. Where
   * Cadre itself has found which entity the row is about, it updates it.
   */
  ifStored?: 'update' | 'accept-same';
}

/** Null removes a property. */
export type Properties = Record<string, string | boolean | null>;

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
  const { report, language: defaultLanguage, invalidKeys, otherTypes } = context;
  const languageColumn = sheet.has('language_code') ? 'language_code' : 'language';
  const needed = [...REQUIRED_ENTITY_COLUMNS, ...(defaultLanguage ? [] : [languageColumn])];
  const isDump = ['id', 'entity_id', 'language_code'].every((column) => sheet.has(column));
  const readPatch = patchReader(sheet);
  await sheet.eachRow({ ...context, needed, ...(isDump && DUMP) }, (row) => {
    const errorCount = report.errors.length;
    const otherType = cell.otherTypeNamed(row.peek('entity_type'));
    if (otherType) {
      otherTypes.set(otherType, (otherTypes.get(otherType) ?? 0) + 1);
      invalidKeys.add(keyOf(row.peek('code')));
      row.addError('entity_type', cell.OTHER_TYPE);
      return;
    }
    const typed = row.required('entity_type', (text) => ({
      type: cell.entityType(text),
      style: styleOf(text),
    }));
    const code = row.required('code', cell.identifier);
    row.checkCode('code');
    const language = defaultLanguage
      ? (row.optional(languageColumn, cell.language) ?? defaultLanguage)
      : row.required(languageColumn, cell.language);
    const written = readPatch(row, row.required('name', cell.shortText));
    const patch = typed && withoutStrayLevels(written, typed.type, row);
    if (typed && patch && code && language && report.errors.length === errorCount)
      onRow({ place: row.place, code, language, ...typed, patch });
    else if (code) invalidKeys.add(keyOf(code));
  });
}

/** Reads the fields of a variant from the columns that a sheet has. `suffix` picks those of one language, such as `@hi`. */
export function patchReader(
  sheet: Sheet,
  suffix = '',
): (row: SheetRow, name: string | undefined) => VariantPatch {
  // The dump's column name takes precedence: in a sheet that has `entity_id`, `id` is only a row number.
  const optional = Object.entries(OPTIONAL_COLUMNS)
    .map(([name, column]) => ({
      ...column,
      name: (column.dumpName && sheet.has(column.dumpName) ? column.dumpName : name) + suffix,
    }))
    .filter(({ name }) => sheet.has(name));
  const levels = LEVEL_NUMBERS.map((number) => ({
    number,
    name: levelColumn(number, 'name') + suffix,
    description: levelColumn(number, 'description') + suffix,
  })).filter(({ name, description }) => sheet.has(name) || sheet.has(description));

  return (row, name) => {
    const fields: Record<string, string | null> = {};
    for (const { name: column, field, parse, neverCleared } of optional) {
      const value = parse === 'date' ? row.date(column) : row.optional(column, parse);
      if (value !== undefined && !(value === null && neverCleared)) fields[field] = value;
    }
    const readLevel = (columns: (typeof levels)[number]): LevelPatch => ({
      number: columns.number,
      name: row.optional(columns.name, cell.shortText),
      description: row.optional(columns.description, cell.longText),
    });
    const otherNames = row.optional(OTHER_NAMES_COLUMN + suffix, cell.otherNames);
    return {
      name,
      ...(otherNames !== undefined && { otherNames: otherNames ?? [] }),
      ...fields,
      levels: levels.map(readLevel),
    };
  };
}

/** People fill every cell of a template, and the old service ignored the levels of what is no competency. */
export function withoutStrayLevels(patch: VariantPatch, type: EntityType, row: SheetRow): VariantPatch {
  if (type === 'COMPETENCY' || !patch.levels.some(({ name, description }) => name ?? description))
    return patch;
  row.warnOnce('only a competency has levels, so the text in the columns of levels was ignored.');
  return { ...patch, levels: [] };
}

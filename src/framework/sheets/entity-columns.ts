import type { CellParser } from '../../platform/index.js';
import { type CodedVariant, LEVEL_NUMBERS, type Variant } from '../model/entity.js';
import * as cell from './cells.js';

export interface Column {
  field: Exclude<keyof Variant, 'language' | 'levels' | 'name' | 'otherNames'>;
  parse: CellParser<string> | 'date';
  /** The column's name in a dump of the old service's table. */
  dumpName?: string;
  /** An empty cell leaves this field unchanged, whereas it clears other fields. */
  neverCleared?: true;
}

const ID: Column = { field: 'entityId', parse: cell.identifier, dumpName: 'entity_id', neverCleared: true };

const DETAILS: Record<string, Column> = {
  description: { field: 'description', parse: cell.longText },
  type: { field: 'type', parse: cell.shortText },
  area: { field: 'area', parse: cell.shortText },
  status: { field: 'status', parse: cell.shortText, neverCleared: true },
  level: { field: 'level', parse: cell.shortText },
  level_id: { field: 'levelId', parse: cell.shortText },
  source: { field: 'source', parse: cell.shortText },
  additional_properties: { field: 'additionalProperties', parse: cell.jsonObject },
};

const AUTHORSHIP: Record<string, Column> = {
  created_by: { field: 'createdBy', parse: cell.shortText },
  created_date: { field: 'createdAt', parse: 'date', dumpName: 'created_at' },
  updated_by: { field: 'updatedBy', parse: cell.shortText },
  updated_date: { field: 'updatedAt', parse: 'date', dumpName: 'updated_at' },
  reviewed_by: { field: 'reviewedBy', parse: cell.shortText },
  reviewed_date: { field: 'reviewedAt', parse: 'date', dumpName: 'reviewed_at' },
};

export const OPTIONAL_COLUMNS: Record<string, Column> = { id: ID, ...DETAILS, ...AUTHORSHIP };

export const OTHER_NAMES_COLUMN = 'other_names';

export const levelColumn = (number: number, part: 'name' | 'description') =>
  `competency_level_${number}_${part}`;

type TextOf = (record: CodedVariant) => string | null | undefined;

const fieldsOf = (columns: Record<string, Column>) =>
  Object.entries(columns).map(([name, { field }]): [string, TextOf] => [
    name,
    ({ variant }) => variant[field],
  ]);

/** Every column, in the order that an export has them. */
const TEXT_OF: [column: string, textOf: TextOf][] = [
  ...fieldsOf({ id: ID }),
  ['entity_type', ({ type }) => type],
  ['code', ({ code }) => code],
  ['language', ({ variant }) => variant.language],
  ['name', ({ variant }) => variant.name],
  ...fieldsOf(DETAILS),
  ...LEVEL_NUMBERS.flatMap((number) =>
    (['name', 'description'] as const).map((part): [string, TextOf] => [
      levelColumn(number, part),
      ({ variant }) => variant.levels.find((level) => level.number === number)?.[part],
    ]),
  ),
  ...fieldsOf(AUTHORSHIP),
  // New columns go last, because programs may read the others by their position.
  [OTHER_NAMES_COLUMN, ({ variant }) => variant.otherNames?.join('\n')],
];

export const ENTITY_HEADER = TEXT_OF.map(([column]) => column);

export function entityCells(record: CodedVariant): string[] {
  return TEXT_OF.map(([, textOf]) => textOf(record) ?? '');
}

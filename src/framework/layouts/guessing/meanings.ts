// What a column can mean. These are the names that the option `column` takes, and that a reading shows.
import { ALL_TYPES, type EntityType } from '../../model/entity-types.js';
import { ENTITY_HEADER } from '../../sheets/entity-columns.js';
import { MAPPING_HEADER } from '../../sheets/mapping-sheet.js';

export const IGNORE = 'ignore';

/** Kept in `additionalProperties`, under its heading. */
export const PROPERTY = 'property';

/** A sheet may have many such columns, so each gets a name of its own. */
export const propertyColumn = (index: number) => `${PROPERTY} ${index}`;
export const isProperty = (column: string | undefined): column is string =>
  column?.startsWith(`${PROPERTY} `) === true;

export const LAYER_PARTS = ['name', 'code', 'description', 'type', 'area'] as const;

export type LayerPart = (typeof LAYER_PARTS)[number];

/** A wide table's column: `role` for a role's name, `role_code` for its code, and so on. */
export function layerColumn(type: EntityType, part: LayerPart = 'name'): string {
  return type.toLowerCase() + (part === 'name' ? '' : `_${part}`);
}

/** Any text can be in another language than the rest of its row, as in `name@hi`. */
export function inLanguage(column: string, language: string | undefined): string {
  return language === undefined ? column : `${column}@${language}`;
}

export function splitLanguage(meaning: string): [column: string, language: string | undefined] {
  const [column = '', language] = meaning.split('@');
  return [column, language];
}

export const LIST_MEANINGS = [...ENTITY_HEADER, PROPERTY];

export const WIDE_MEANINGS = [
  ...ALL_TYPES.flatMap((type) => LAYER_PARTS.map((part) => layerColumn(type, part))),
  'required_level',
  'required_level_description',
];

/** Naming two layers makes a list a wide table, so either can be given the other's meanings. */
export const ENTRY_MEANINGS = [...LIST_MEANINGS, ...WIDE_MEANINGS, IGNORE];

export const OUTLINE_MEANINGS = ['outline_code', 'outline_text', 'competencies', PROPERTY, IGNORE];

export const ALL_MEANINGS = new Set([...ENTRY_MEANINGS, ...OUTLINE_MEANINGS, ...MAPPING_HEADER]);

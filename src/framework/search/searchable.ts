import { createHash } from 'node:crypto';
import { unique } from '../../platform/index.js';
import { LEVEL_NUMBERS, type Variant } from '../model/entity.js';
import { romanisations } from './romanise.js';
import { wordsOf } from './words.js';

type TextOf = (variant: Variant) => string | null | undefined;

/** The fields with searchable text, the most important first. `008-search.cypher` indexes the same fields. */
const TEXT_OF: Record<string, TextOf> = {
  name: ({ name }) => name,
  type: ({ type }) => type,
  area: ({ area }) => area,
  description: ({ description }) => description,
  levels: ({ levels }) => levels.flatMap(({ name, description }) => [name, description]).join(' '),
  ...Object.fromEntries(
    LEVEL_NUMBERS.flatMap((number): [string, TextOf][] => {
      const levelOf = ({ levels }: Variant) => levels.find((level) => level.number === number);
      return [
        [`level${number}Name`, (variant) => levelOf(variant)?.name],
        [`level${number}Description`, (variant) => levelOf(variant)?.description],
      ];
    }),
  ),
  latinName: ({ name }) => unique(romanisations(name).flatMap((spelling) => spelling.split(' '))).join(' '),
};

export const TEXT_FIELDS = Object.keys(TEXT_OF);

/** Each text field of a variant as its normalised words, or null when it has none. */
export function searchTexts(variant: Variant): [field: string, words: string | null][] {
  return Object.entries(TEXT_OF).map(([field, textOf]) => {
    const text = textOf(variant);
    return [field, text ? wordsOf(text).join(' ') : null];
  });
}

/** The property of a variant node that holds a field's words for Neo4j's full-text index. */
export function searchProperty(field: string): string {
  return `search${field.charAt(0).toUpperCase()}${field.slice(1)}`;
}

export const SEARCH_PROPERTIES = ['searchExact', ...TEXT_FIELDS.map(searchProperty)];

export function searchProperties(variant: Variant): Record<string, string | null> {
  return {
    ...Object.fromEntries(searchTexts(variant).map(([field, words]) => [searchProperty(field), words])),
    searchExact: [fingerprint('name', variant.name), fingerprint('entityId', variant.entityId)].join(' '),
  };
}

export type ExactField = 'code' | 'entityId' | 'name' | 'status' | 'area';

/** Hashes a field's whole value to one short token for exact matching. It is case-insensitive and needs no escaping. */
export function fingerprint(field: ExactField, value: string): string {
  return digest(`${field}:${value.trim().normalize('NFC').toLowerCase().replace(/\s+/g, ' ')}`);
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

import { createHash } from 'node:crypto';
import { unique } from '../../platform/index.js';
import { LEVEL_NUMBERS, namesOf, type Variant } from '../model/entity.js';
import { romanisations } from './romanise.js';
import { tokensOf, wordsOf } from './words.js';

/** A field with several texts keeps them apart, so that no phrase spans two of them. */
type TextOf = (variant: Variant) => readonly string[] | string | null | undefined;

/** The fields with searchable text, the most important first. `009-search-and-proposals.cypher` indexes the same fields. */
const TEXT_OF: Record<string, TextOf> = {
  name: ({ name }) => name,
  otherNames: ({ otherNames }) => otherNames,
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
  latinName: (variant) =>
    unique(
      namesOf(variant)
        .flatMap(romanisations)
        .flatMap((spelling) => spelling.split(' ')),
    ).join(' '),
};

export const TEXT_FIELDS = Object.keys(TEXT_OF);

export const NAME_FIELDS = ['name', 'latinName', 'otherNames'];

/** Lucene indexes the full stop as a token, and Meilisearch reads it as the end of a sentence. */
const BETWEEN_TEXTS = ' . ';

/** Each text field of a variant as its tokens, or null when it has none. */
export function searchTexts(variant: Variant): [field: string, tokens: string | null][] {
  return TEXT_FIELDS.map((field) => {
    const texts = textsIn(variant, field);
    return [
      field,
      texts.length > 0 ? texts.map((text) => tokensOf(wordsOf(text))).join(BETWEEN_TEXTS) : null,
    ];
  });
}

export function wordsInFields(variant: Variant, fields: readonly string[]): string[] {
  return fields.flatMap((field) => textsIn(variant, field)).flatMap(wordsOf);
}

function textsIn(variant: Variant, field: string): readonly string[] {
  const text = TEXT_OF[field]?.(variant) ?? '';
  return typeof text !== 'string' ? text : text === '' ? [] : [text];
}

/** The property of a variant node that holds a field's words for Neo4j's full-text index. */
export function searchProperty(field: string): string {
  return `search${field.charAt(0).toUpperCase()}${field.slice(1)}`;
}

export const SEARCH_PROPERTIES = ['searchExact', ...TEXT_FIELDS.map(searchProperty)];

export function searchProperties(
  variant: Variant,
  formerIds: readonly string[] = [],
): Record<string, string | null> {
  return {
    ...Object.fromEntries(searchTexts(variant).map(([field, words]) => [searchProperty(field), words])),
    searchExact: [
      fingerprint('name', variant.name),
      ...[variant.entityId, ...formerIds].map((id) => fingerprint('entityId', id)),
      ...otherNameFingerprints(variant),
    ].join(' '),
  };
}

export function otherNameFingerprints({ otherNames = [] }: Variant): string[] {
  return otherNames.map((name) => fingerprint('otherName', name));
}

export type ExactField = 'code' | 'entityId' | 'name' | 'otherName' | 'status' | 'area';

/** Hashes a field's whole value to one short token for exact matching. It is case-insensitive and needs no escaping. */
export function fingerprint(field: ExactField, value: string): string {
  return digest(`${field}:${value.trim().normalize('NFC').toLowerCase().replace(/\s+/g, ' ')}`);
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

import type { Settings } from 'meilisearch';
import { baseLanguage, bestVariant, unique } from '../../../platform/index.js';
import { keyOf, sortKeyOf } from '../../model/codes.js';
import type { CodedVariant, Entity } from '../../model/entity.js';
import { digest, fingerprint, searchTexts, TEXT_FIELDS } from '../searchable.js';
import { MIN_WORD_LENGTH_FOR, spellingOf } from '../words.js';
import { keysOfName } from './near-keys.js';

/**
 * Increase this when `documentsOf` changes, so that every index is rebuilt. A change to `INDEX_SETTINGS` causes a
 * rebuild by itself.
 */
export const DOCUMENT_FORMAT = 3;

export const INDEX_SETTINGS: Settings = {
  // Codes are not searchable as text, because Meilisearch would split them at punctuation and tolerate typos in them.
  searchableAttributes: TEXT_FIELDS,
  filterableAttributes: [
    {
      attributePatterns: [
        'uid',
        'code',
        'entityType',
        'fingerprints',
        'language',
        'languages',
        'bases',
        'leads',
        'lastResort',
      ],
      features: { facetSearch: false, filter: { equality: true, comparison: true } },
    },
  ],
  sortableAttributes: ['order'],
  rankingRules: [
    'words',
    'typo',
    'proximity',
    'attribute',
    'sort',
    'exactness',
    'nameLength:asc',
    'order:asc',
  ],
  typoTolerance: { minWordSizeForTypos: MIN_WORD_LENGTH_FOR, disableOnNumbers: true },
  // Without this list, Meilisearch detects some short Arabic text as Persian and tokenises it differently.
  localizedAttributes: [
    { attributePatterns: ['*'], locales: ['eng', 'ara', 'hin', 'tam', 'cmn', 'jpn', 'kor', 'tha'] },
  ],
  // The default of 1,000 silently caps totals.
  pagination: { maxTotalHits: 1_000_000_000 },
  facetSearch: false,
  // By default Meilisearch returns partly ranked results after 1.5 s. This cut-off is above Cadre's own time-out, after
  // which the search goes to Neo4j instead.
  searchCutoffMs: 10_000,
};

/** Builds one Meilisearch document for each variant of an entity. */
export function documentsOf(
  { uid, code, formerCodes = [], type, variants }: Entity,
  defaultLanguage: string,
) {
  const languages = variants.map(({ language }) => language);
  const lastResort = bestVariant(variants, '', defaultLanguage);
  return variants.map((variant) => {
    const base = baseLanguage(variant.language);
    const { entityId, name, status, area } = variant;
    return {
      id: digest(`${uid}:${variant.language}`),
      uid: digest(uid),
      // The record is stored as a string, so that the keys of additional properties do not become fields of the index.
      record: JSON.stringify({ code, type, variant } satisfies CodedVariant),
      ...Object.fromEntries(searchTexts(variant)),
      code: filterableCode(keyOf(code)),
      entityType: type,
      fingerprints: Object.entries({ code, entityId, name, status, area })
        .flatMap(([field, value]) =>
          value === null ? [] : fingerprint(field as Parameters<typeof fingerprint>[0], value),
        )
        .concat(
          formerCodes.map((former) => fingerprint('code', former)),
          keysOfName(spellingOf(name)),
        ),
      nameLength: name.length,
      order: `${sortKeyOf(code)} ${variant.language}`,
      // These five fields let a filter apply the language fallback (see `languageFilter`). `leads` is set on the best
      // variant of each base language, and `lastResort` on the variant shown when the entity lacks the base language.
      language: variant.language,
      languages,
      bases: unique(languages.map(baseLanguage)),
      leads: variant === bestVariant(variants, base, defaultLanguage) ? base : null,
      lastResort: variant === lastResort,
    };
  });
}

/**
 * Escapes a code for use in a filter. It encodes the characters that could end a quoted value or be trimmed from one,
 * and those that Meilisearch would decompose, which would make `e` a prefix of `é`. The escaped form of a prefix is a
 * prefix of the escaped code.
 */
export function filterableCode(key: string): string {
  const isKept = (character: string) =>
    !/["\\%\s]/.test(character) && character === character.normalize('NFKD');
  return Array.from(key, (character) =>
    isKept(character) ? character : `%${(character.codePointAt(0) ?? 0).toString(16)}%`,
  ).join('');
}

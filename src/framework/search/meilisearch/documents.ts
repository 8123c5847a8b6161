import type { Settings } from 'meilisearch';
import { baseLanguage, bestVariant, unique } from '../../../platform/index.js';
import { keyOf, sortKeyOf } from '../../model/codes.js';
import type { CodedVariant, Entity } from '../../model/entity.js';
import { digest, fingerprint, searchTexts, TEXT_FIELDS } from '../searchable.js';
import { SHORTEST_WORD_FOR, spellingOf } from '../words.js';
import { keysOfName } from './near-keys.js';

/** Raise it when documents are made differently, and every index is rebuilt. Changed settings do that anyway. */
export const DOCUMENT_FORMAT = 3;

export const INDEX_SETTINGS: Settings = {
  // Codes are not among these: Meilisearch would split them at punctuation, and forgive typos in them.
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
  typoTolerance: { minWordSizeForTypos: SHORTEST_WORD_FOR, disableOnNumbers: true },
  // Left to guess, Meilisearch takes some short Arabic text for Persian, and tokenises it otherwise.
  localizedAttributes: [
    { attributePatterns: ['*'], locales: ['eng', 'ara', 'hin', 'tam', 'cmn', 'jpn', 'kor', 'tha'] },
  ],
  // The default of 1,000 silently caps totals.
  pagination: { maxTotalHits: 1_000_000_000 },
  facetSearch: false,
  // By default it answers half ranked after 1.5 s. Past Cadre's own time limit, Neo4j answers instead.
  searchCutoffMs: 10_000,
};

/** One document for each variant. */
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
      // As text, so that the keys of additional properties do not each become a field of the index.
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
      // These five let a filter pick the variant that a language falls back to.
      language: variant.language,
      languages,
      bases: unique(languages.map(baseLanguage)),
      leads: variant === bestVariant(variants, base, defaultLanguage) ? base : null,
      lastResort: variant === lastResort,
    };
  });
}

/**
 * Spells out whatever could end a quoted filter value or be trimmed from one, and what Meilisearch would decompose,
 * which would make `e` a prefix of `é`. Prefixes stay prefixes.
 */
export function filterableCode(key: string): string {
  const isKept = (character: string) =>
    !/["\\%\s]/.test(character) && character === character.normalize('NFKD');
  return Array.from(key, (character) =>
    isKept(character) ? character : `%${(character.codePointAt(0) ?? 0).toString(16)}%`,
  ).join('');
}

import type { Settings } from 'meilisearch';
import { fallbackStepsOf, unique } from '../../../platform/index.js';
import { keyOf, sortKeyOf } from '../../model/codes.js';
import { type CodedVariant, type Entity, namesOf } from '../../model/entity.js';
import { digest, fingerprint, otherNameFingerprints, searchTexts, TEXT_FIELDS } from '../searchable.js';
import { MIN_WORD_LENGTH_FOR } from '../typos.js';
import { spellingOf } from '../words.js';
import { TAILS_FIELD, tailsOf } from './first-letters.js';
import { keysOfName } from './near-keys.js';

/**
 * Increase this when `documentsOf` changes, so that every index is rebuilt. A change to `INDEX_SETTINGS` causes a
 * rebuild by itself.
 */
export const DOCUMENT_FORMAT = 4;

const MAX_STEP_LENGTH = 100;

export const INDEX_SETTINGS: Settings = {
  // Codes are not searchable as text, because Meilisearch would split them at punctuation and tolerate typos in them.
  searchableAttributes: [...TEXT_FIELDS, TAILS_FIELD],
  filterableAttributes: [
    {
      attributePatterns: ['uid', 'code', 'entityType', 'fingerprints', 'language', 'steps', 'leads'],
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
  // Meilisearch would tokenise by the language that it detects, which may be another in a query than in the name that it
  // should find. With a single locale it detects nothing, and leaves Cadre's tokens alone.
  localizedAttributes: [{ attributePatterns: ['*'], locales: ['eng'] }],
  // The default of 1,000 silently caps totals.
  pagination: { maxTotalHits: 1_000_000_000 },
  facetSearch: false,
  // By default Meilisearch returns partly ranked results after 1.5 s. This cut-off is above Cadre's own time-out, after
  // which the search goes to Neo4j instead.
  searchCutoffMs: 10_000,
};

/** Builds one Meilisearch document for each variant of an entity. */
export function documentsOf({ uid, code, formerCodes = [], formerIds = [], type, variants }: Entity) {
  const stepsByVariant = variants.map(({ language }) => fallbackStepsOf(language));
  return variants.map((variant, index) => {
    const earlierSteps = stepsByVariant.slice(0, index).flat();
    const { entityId, name, status, area } = variant;
    return {
      id: digest(`${uid}:${variant.language}`),
      uid: digest(uid),
      // The record is stored as a string, so that the keys of additional properties do not become fields of the index.
      record: JSON.stringify({ code, type, variant } satisfies CodedVariant),
      ...Object.fromEntries(searchTexts(variant)),
      [TAILS_FIELD]: tailsOf(variant),
      code: filterableCode(keyOf(code)),
      entityType: type,
      fingerprints: Object.entries({ code, entityId, name, status, area })
        .flatMap(([field, value]) =>
          value === null ? [] : fingerprint(field as Parameters<typeof fingerprint>[0], value),
        )
        .concat(
          formerCodes.map((former) => fingerprint('code', former)),
          formerIds.map((former) => fingerprint('entityId', former)),
          otherNameFingerprints(variant),
          namesOf(variant).flatMap((each) => keysOfName(spellingOf(each))),
        ),
      nameLength: name.length,
      order: `${sortKeyOf(code)} ${variant.language}`,
      language: variant.language,
      // These let a filter apply any fallback order: the steps that the entity has a variant for, and those for which
      // this variant is its first.
      steps: unique(stepsByVariant.flat()).map(filterableStep),
      leads: stepsByVariant[index]?.filter((step) => !earlierSteps.includes(step)).map(filterableStep),
    };
  });
}

/** A step holds no quote or backslash. Meilisearch cuts a long value short, so that is hashed. */
export function filterableStep(step: string): string {
  return step.length > MAX_STEP_LENGTH ? digest(step) : step;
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

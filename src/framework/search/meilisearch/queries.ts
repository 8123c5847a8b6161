import type { SearchParams } from 'meilisearch';
import { baseLanguage } from '../../../platform/index.js';
import type { Filters, Match, Words } from '../plan.js';
import { fingerprint } from '../searchable.js';
import { filterableCode } from './documents.js';

/** One query for each way of matching, best first. Each leaves out what those before it find. */
export function tiersOf(match: Match, filters: Filters): SearchParams[] {
  const exact = (...fingerprints: (string | undefined)[]) =>
    fingerprints.flatMap((value) => (value ? `fingerprints = "${value}"` : [])).join(' OR ');
  const pinned = [
    exact(match.code && fingerprint('code', match.code), match.entityIdFingerprint),
    exact(match.nameFingerprint),
    match.codePrefix ? `code STARTS WITH "${filterableCode(match.codePrefix)}"` : '',
  ].filter(Boolean);
  const outside = (conditions: string[]) => [
    ...filterOf(filters),
    ...conditions.map((condition) => `NOT (${condition})`),
  ];
  const tiers: SearchParams[] = pinned.map((condition, index) => ({
    filter: [...outside(pinned.slice(0, index)), condition],
    sort: ['order:asc'],
  }));
  return match.words ? [...tiers, { ...wordsQuery(match.words), filter: outside(pinned) }] : tiers;
}

function wordsQuery({ words, fields, need }: Words): SearchParams {
  return {
    q: need === 'phrase' ? `"${words.join(' ')}"` : words.join(' '),
    attributesToSearchOn: fields,
    // `last`, the default, finds nothing when the first word is unknown.
    matchingStrategy: need === 'some' ? 'frequency' : 'all',
  };
}

/** Every value here is a type, a language tag or a fingerprint, so none needs escaping. */
function filterOf({ type, language, fallback, status, area }: Filters): string[] {
  return [
    // The document that holds the index's progress is no variant.
    language ? languageFilter(language, fallback) : 'language EXISTS',
    ...(type ? [`entityType = "${type}"`] : []),
    ...(status ? [`fingerprints = "${fingerprint('status', status)}"`] : []),
    ...(area ? [`fingerprints = "${fingerprint('area', area)}"`] : []),
  ];
}

function languageFilter(language: string, fallback = false): string {
  const itself = `language = "${language}"`;
  if (!fallback) return itself;
  const base = baseLanguage(language);
  return `${itself} OR (leads = "${base}" AND languages != "${language}") OR (lastResort = true AND bases != "${base}")`;
}

import type { SearchParams } from 'meilisearch';
import { baseLanguage } from '../../../platform/index.js';
import type { Filters, Match, Words } from '../plan.js';
import { fingerprint } from '../searchable.js';
import { filterableCode } from './documents.js';
import { keysNear } from './near-keys.js';

/** Matches no document. */
const NOTHING = 'uid IN []';

const MOST_PROBED = 50;

/** One query for each way of matching, which leaves out what those before it find. */
export function tiersOf(match: Match, filters: Filters, nearNames: readonly string[] = []) {
  const pinned = pinsOf(match);
  const near = anyOf(nearNames.map((name) => fingerprint('name', name)));
  const outside = (conditions: string[]) => [
    ...filterOf(filters),
    ...conditions.filter(Boolean).map((condition) => `NOT (${condition})`),
  ];
  return {
    pinned: pinned.map((condition, index) => ({
      filter: [...outside(pinned.slice(0, index)), condition],
      sort: ['order:asc'],
    })),
    near: { filter: [...outside(pinned), near || NOTHING] },
    words: match.words
      ? { ...wordsQuery(match.words), filter: outside([...pinned, near]) }
      : { filter: NOTHING },
  };
}

/**
 * Finds the progress document, which sorts first, the pinned variants, and those whose name may be near. It is
 * one query because each costs a sixth of a search, however little it finds.
 */
export function probeOf(match: Match, filters: Filters): SearchParams {
  const ways = [...pinsOf(match), anyOf(match.nearName ? keysNear(match.nearName) : [])].filter(Boolean);
  const conditions = [...filterOf(filters), ways.join(' OR ') || NOTHING].map(
    (condition) => `(${condition})`,
  );
  return { filter: `language NOT EXISTS OR (${conditions.join(' AND ')})`, limit: MOST_PROBED };
}

/** Whether a document meets one of the conditions of `pinsOf`. */
export function isPinned({ code, fingerprints }: Record<string, unknown>, match: Match): boolean {
  const hasPrefix =
    match.codePrefix !== undefined && String(code).startsWith(filterableCode(match.codePrefix));
  return (
    hasPrefix ||
    exactsOf(match)
      .flat()
      .some((exact) => (fingerprints as unknown[]).includes(exact))
  );
}

function pinsOf(match: Match): string[] {
  const prefix = match.codePrefix ? `code STARTS WITH "${filterableCode(match.codePrefix)}"` : '';
  return [...exactsOf(match).map(anyOf), prefix].filter(Boolean);
}

function exactsOf({ code, entityIdFingerprint, nameFingerprint }: Match): string[][] {
  return [[code && fingerprint('code', code), entityIdFingerprint], [nameFingerprint]].map((tier) =>
    tier.flatMap((value) => value ?? []),
  );
}

function anyOf(fingerprints: readonly string[]): string {
  return fingerprints.length > 0 ? `fingerprints IN ${JSON.stringify(fingerprints)}` : '';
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

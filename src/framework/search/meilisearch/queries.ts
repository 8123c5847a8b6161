import type { SearchParams } from 'meilisearch';
import type { Filters, Match, Words } from '../plan.js';
import { fingerprint } from '../searchable.js';
import { isUnspaced, tokensOf } from '../words.js';
import { filterableCode, filterableStep } from './documents.js';
import { keysNear } from './near-keys.js';

/** Matches no document. */
const MATCH_NONE = 'uid IN []';

const MAX_PROBE_HITS = 50;

/** Builds one query for each tier of matches. Each query excludes the documents that the earlier tiers match. */
export function tiersOf(match: Match, filters: Filters, nearFingerprints: readonly string[] = []) {
  const pinned = pinnedConditions(match);
  const near = anyOf(nearFingerprints);
  const excluding = (conditions: string[]) => [
    ...filterOf(filters),
    ...conditions.filter(Boolean).map((condition) => `NOT (${condition})`),
  ];
  return {
    pinned: pinned.map((condition, index) => ({
      filter: [...excluding(pinned.slice(0, index)), condition],
      sort: ['order:asc'],
    })),
    near: { filter: [...excluding(pinned), near || MATCH_NONE] },
    words: match.words
      ? { ...wordsQuery(match.words), filter: excluding([...pinned, near]) }
      : { filter: MATCH_NONE },
  };
}

/**
 * Builds the probe query, which returns the progress document (always first), the pinned variants, and the candidates
 * for near names. They share one query because every query costs about a sixth of a search, however little it finds.
 */
export function probeOf(match: Match, filters: Filters): SearchParams {
  const alternatives = [
    ...pinnedConditions(match),
    anyOf(match.nearName ? keysNear(match.nearName) : []),
  ].filter(Boolean);
  const conditions = [...filterOf(filters), alternatives.join(' OR ') || MATCH_NONE].map(
    (condition) => `(${condition})`,
  );
  return { filter: `language NOT EXISTS OR (${conditions.join(' AND ')})`, limit: MAX_PROBE_HITS };
}

/** Whether a document meets one of the `pinnedConditions`. */
export function isPinned({ code, fingerprints }: Record<string, unknown>, match: Match): boolean {
  const hasPrefix =
    match.codePrefix !== undefined && String(code).startsWith(filterableCode(match.codePrefix));
  return (
    hasPrefix ||
    exactFingerprints(match)
      .flat()
      .some((exact) => (fingerprints as unknown[]).includes(exact))
  );
}

function pinnedConditions(match: Match): string[] {
  const prefix = match.codePrefix ? `code STARTS WITH "${filterableCode(match.codePrefix)}"` : '';
  return [...exactFingerprints(match).map(anyOf), prefix].filter(Boolean);
}

function exactFingerprints({
  code,
  entityIdFingerprint,
  nameFingerprint,
  otherNameFingerprint,
}: Match): string[][] {
  return [
    [code && fingerprint('code', code), entityIdFingerprint],
    [nameFingerprint],
    [otherNameFingerprint],
  ].map((tier) => tier.flatMap((value) => value ?? []));
}

function anyOf(fingerprints: readonly string[]): string {
  return fingerprints.length > 0 ? `fingerprints IN ${JSON.stringify(fingerprints)}` : '';
}

function wordsQuery({ words, fields, mode, exact }: Words): SearchParams {
  const phraseOf = (...all: string[]) => `"${tokensOf(all)}"`;
  const termOf = (word: string) => (word === exact || isUnspaced(word) ? phraseOf(word) : word);
  return {
    q: mode === 'phrase' ? phraseOf(...words) : words.map(termOf).join(' '),
    attributesToSearchOn: fields,
    // The default strategy, `last`, finds nothing when the first word is unknown.
    matchingStrategy: mode === 'some' ? 'frequency' : 'all',
  };
}

/** Every value here is a type, a language tag or a fingerprint, so none needs escaping. */
function filterOf({ type, language, fallbackOrder, status, area }: Filters): string[] {
  return [
    // `language EXISTS` excludes the progress document, which is not a variant.
    language ? languageFilter(language, fallbackOrder) : 'language EXISTS',
    ...(type ? [`entityType = "${type}"`] : []),
    ...(status ? [`fingerprints = "${fingerprint('status', status)}"`] : []),
    ...(area ? [`fingerprints = "${fingerprint('area', area)}"`] : []),
  ];
}

function languageFilter(language: string, fallbackOrder: readonly string[] | undefined): string {
  if (!fallbackOrder) return `language = "${language}"`;
  const steps = fallbackOrder.map(filterableStep);
  return steps
    .map((step, index) => `(leads = "${step}" AND steps NOT IN ${JSON.stringify(steps.slice(0, index))})`)
    .join(' OR ');
}

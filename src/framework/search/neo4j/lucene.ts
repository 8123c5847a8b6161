import { unique } from '../../../platform/index.js';
import type { Words } from '../plan.js';
import { NAME_FIELDS, searchProperty } from '../searchable.js';
import { typosAllowedIn } from '../typos.js';
import { isUnspaced, tokensOf, withoutPrefixes } from '../words.js';

/** Meilisearch considers the same number of words. */
const MAX_WORDS = 10;

/** Lucene allows 1,024 terms in a query, and each fuzzy term expands to as many as 50. */
const MAX_FUZZY_TERMS = 14;
const MAX_SPLITS = 50;

/** Longer words are matched exactly: they are not real words, and Lucene refuses to build an automaton for them. */
const MAX_FUZZY_WORD_LENGTH = 60;

const WEIGHTS: Partial<Record<string, number>> = { name: 5, otherNames: 3, latinName: 0.5 };

/** Words contain only lower-case letters and digits, so they need no escaping and cannot be read as operators. */
export function luceneQuery({ words, fields, mode }: Words): string {
  const phrase = fields.map((field) => inField(field, [`"${tokensOf(words)}"`])).join(' ');
  if (mode === 'phrase') return phrase;
  const counted = words.slice(0, MAX_WORDS);
  const namesFirst = unique([...NAME_FIELDS.filter((field) => fields.includes(field)), ...fields]);
  const misspellable = counted.filter((word) => typosAllowedIn(word) > 0);
  const splits = fields.includes('name') ? likeliestSplits(counted) : [];
  const clauses = counted.map((word, index) => {
    const alternatives = namesFirst.map((field, rank) => {
      const fuzzy = rank * misspellable.length + typoTolerantBefore(counted, index) < MAX_FUZZY_TERMS;
      return inField(field, termsFor(word, { fuzzy, prefix: index === words.length - 1 }));
    });
    const respaced = [
      ...splits
        .filter((parts) => parts.join('') === word)
        .map((parts) => `"${parts.map(withoutPrefixes).join(' ')}"`),
      ...(fields.includes('name') ? joinedWithNeighbours(counted, index) : []),
    ];
    if (respaced.length > 0) alternatives.push(inField('name', respaced));
    return `${mode === 'all' ? '+' : ''}(${alternatives.join(' ')})`;
  });
  return [...clauses, phrase].join(' ');
}

function inField(field: string, terms: readonly string[]): string {
  return `${searchProperty(field)}:(${terms.join(' ')})^${WEIGHTS[field] ?? 1}`;
}

function typoTolerantBefore(words: readonly string[], index: number): number {
  return words.slice(0, index).filter((word) => typosAllowedIn(word) > 0).length;
}

function termsFor(word: string, { fuzzy, prefix }: { fuzzy: boolean; prefix: boolean }): string[] {
  if (isUnspaced(word)) return [`"${tokensOf([word])}"`];
  if (word.length > MAX_FUZZY_WORD_LENGTH) return [word];
  const typos = fuzzy ? typosAllowedIn(word) : 0;
  return [word, ...(typos > 0 ? [`${word}~${typos}`] : []), ...(prefix ? [`${word}*`] : [])];
}

/** In case the user typed a space inside a word. Numbers stay apart, because 1 2 is not 12. */
function joinedWithNeighbours(words: readonly string[], index: number): string[] {
  return [index - 1, index]
    .map((start) => words.slice(Math.max(0, start), start + 2))
    .filter((pair) => pair.length === 2 && !pair.some((word) => /\d/.test(word)))
    .map((pair) => pair.join(''));
}

/**
 * Lists the ways to split each word in two, in case the user left out a space. Longer words come first, because they
 * are the likeliest to be two words joined.
 */
function likeliestSplits(words: readonly string[]): string[][] {
  return unique(words)
    .filter((word) => word.length <= MAX_FUZZY_WORD_LENGTH && !/^\d+$/.test(word) && !isUnspaced(word))
    .map((word) => Array.from(word))
    .sort((a, b) => b.length - a.length)
    .flatMap((letters) =>
      letters
        .slice(1)
        .map((_, index) => [letters.slice(0, index + 1).join(''), letters.slice(index + 1).join('')]),
    )
    .slice(0, MAX_SPLITS);
}

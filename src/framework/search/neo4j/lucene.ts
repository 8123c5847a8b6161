import { unique } from '../../../platform/index.js';
import type { Words } from '../plan.js';
import { searchProperty } from '../searchable.js';
import { MIN_WORD_LENGTH_FOR, withoutArticle } from '../words.js';

/** Meilisearch considers the same number of words. */
const MAX_WORDS = 10;

/** Lucene allows 1,024 terms in a query, and each fuzzy term expands to as many as 50. */
const MAX_FUZZY_TERMS = 12;
const MAX_SPLITS = 50;

/** Longer words are matched exactly: they are not real words, and Lucene refuses to build an automaton for them. */
const MAX_FUZZY_WORD_LENGTH = 60;

/** Words contain only lower-case letters and digits, so they need no escaping and cannot be read as operators. */
export function luceneQuery({ words, fields, mode }: Words): string {
  const phrase = fields
    .map((field) => `${searchProperty(field)}:"${words.join(' ')}"^${weightOf(field)}`)
    .join(' ');
  if (mode === 'phrase') return phrase;
  const counted = words.slice(0, MAX_WORDS);
  const namesFirst = fields.toSorted((a, b) => Number(isName(b)) - Number(isName(a)));
  const splits = fields.includes('name') ? likeliestSplits(counted) : [];
  const clauses = counted.map((word, index) => {
    const alternatives = namesFirst.map((field, rank) => {
      const fuzzy = rank * counted.length + index < MAX_FUZZY_TERMS;
      const terms = termsFor(word, { fuzzy, prefix: index === words.length - 1 });
      return `${searchProperty(field)}:(${terms.join(' ')})^${weightOf(field)}`;
    });
    const joined = splits
      .filter((parts) => parts.join('') === word)
      .map(
        (parts) => `${searchProperty('name')}:"${parts.map(withoutArticle).join(' ')}"^${weightOf('name')}`,
      );
    return `${mode === 'all' ? '+' : ''}(${[...alternatives, ...joined].join(' ')})`;
  });
  return [...clauses, phrase].join(' ');
}

function termsFor(word: string, { fuzzy, prefix }: { fuzzy: boolean; prefix: boolean }): string[] {
  if (word.length > MAX_FUZZY_WORD_LENGTH) return [word];
  const typos =
    Number(word.length >= MIN_WORD_LENGTH_FOR.oneTypo) + Number(word.length >= MIN_WORD_LENGTH_FOR.twoTypos);
  const allowsTypos = fuzzy && typos > 0 && !/^\d+$/.test(word);
  return [word, ...(allowsTypos ? [`${word}~${typos}`] : []), ...(prefix ? [`${word}*`] : [])];
}

/**
 * Lists the ways to split each word in two, in case the user left out a space. Longer words come first, because they
 * are the likeliest to be two words joined.
 */
function likeliestSplits(words: readonly string[]): string[][] {
  return unique(words)
    .filter((word) => word.length <= MAX_FUZZY_WORD_LENGTH && !/^\d+$/.test(word))
    .map((word) => Array.from(word))
    .sort((a, b) => b.length - a.length)
    .flatMap((letters) =>
      letters
        .slice(1)
        .map((_, index) => [letters.slice(0, index + 1).join(''), letters.slice(index + 1).join('')]),
    )
    .slice(0, MAX_SPLITS);
}

function isName(field: string): boolean {
  return field === 'name' || field === 'latinName';
}

function weightOf(field: string): number {
  return { name: 5, latinName: 0.5 }[field] ?? 1;
}

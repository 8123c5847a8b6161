import type { Words } from '../plan.js';
import { searchProperty } from '../searchable.js';
import { SHORTEST_WORD_FOR } from '../words.js';

/** As many as Meilisearch looks at. */
const MOST_WORDS = 10;

/** Lucene allows 1,024 terms in a query, and each fuzzy one stands for up to 50. */
const MOST_FUZZY_TERMS = 14;

/** Past this a word is no word, and Lucene refuses to build its automaton. */
const LONGEST_LOOSE_WORD = 60;

/** Words are lower-case letters and digits only, so none needs escaping or can be an operator. */
export function luceneQuery({ words, fields, need }: Words): string {
  const phrase = fields
    .map((field) => `${searchProperty(field)}:"${words.join(' ')}"^${weightOf(field)}`)
    .join(' ');
  if (need === 'phrase') return phrase;
  const counted = words.slice(0, MOST_WORDS);
  const clauses = counted.map((word, place) => {
    const alternatives = fields.map((field, rank) => {
      const fuzzy = rank * counted.length + place < MOST_FUZZY_TERMS;
      const terms = termsFor(word, { fuzzy, prefix: place === words.length - 1 });
      return `${searchProperty(field)}:(${terms.join(' ')})^${weightOf(field)}`;
    });
    return `${need === 'all' ? '+' : ''}(${alternatives.join(' ')})`;
  });
  return [...clauses, phrase].join(' ');
}

function termsFor(word: string, { fuzzy, prefix }: { fuzzy: boolean; prefix: boolean }): string[] {
  if (word.length > LONGEST_LOOSE_WORD) return [word];
  const typos =
    Number(word.length >= SHORTEST_WORD_FOR.oneTypo) + Number(word.length >= SHORTEST_WORD_FOR.twoTypos);
  const forgiven = fuzzy && typos > 0 && !/^\d+$/.test(word);
  return [word, ...(forgiven ? [`${word}~${typos}`] : []), ...(prefix ? [`${word}*`] : [])];
}

function weightOf(field: string): number {
  return field === 'name' ? 5 : 1;
}

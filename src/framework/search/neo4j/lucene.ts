import { unique } from '../../../platform/index.js';
import type { Words } from '../plan.js';
import { searchProperty } from '../searchable.js';
import { SHORTEST_WORD_FOR, withoutArticle } from '../words.js';

/** As many as Meilisearch looks at. */
const MOST_WORDS = 10;

/** Lucene allows 1,024 terms in a query, and each fuzzy one stands for up to 50. */
const MOST_FUZZY_TERMS = 12;
const MOST_SPLITS = 50;

/** Past this a word is no word, and Lucene refuses to build its automaton. */
const LONGEST_LOOSE_WORD = 60;

/** Words are lower-case letters and digits only, so none needs escaping or can be an operator. */
export function luceneQuery({ words, fields, need }: Words): string {
  const phrase = fields
    .map((field) => `${searchProperty(field)}:"${words.join(' ')}"^${weightOf(field)}`)
    .join(' ');
  if (need === 'phrase') return phrase;
  const counted = words.slice(0, MOST_WORDS);
  const namesFirst = fields.toSorted((a, b) => Number(isName(b)) - Number(isName(a)));
  const splits = fields.includes('name') ? likeliestSplits(counted) : [];
  const clauses = counted.map((word, place) => {
    const alternatives = namesFirst.map((field, rank) => {
      const fuzzy = rank * counted.length + place < MOST_FUZZY_TERMS;
      const terms = termsFor(word, { fuzzy, prefix: place === words.length - 1 });
      return `${searchProperty(field)}:(${terms.join(' ')})^${weightOf(field)}`;
    });
    const joined = splits
      .filter((parts) => parts.join('') === word)
      .map(
        (parts) => `${searchProperty('name')}:"${parts.map(withoutArticle).join(' ')}"^${weightOf('name')}`,
      );
    return `${need === 'all' ? '+' : ''}(${[...alternatives, ...joined].join(' ')})`;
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

/** The two words that each may have been before a space was left out. The longest words are the likeliest. */
function likeliestSplits(words: readonly string[]): string[][] {
  return unique(words)
    .filter((word) => word.length <= LONGEST_LOOSE_WORD && !/^\d+$/.test(word))
    .map((word) => Array.from(word))
    .sort((a, b) => b.length - a.length)
    .flatMap((letters) =>
      letters.slice(1).map((_, at) => [letters.slice(0, at + 1).join(''), letters.slice(at + 1).join('')]),
    )
    .slice(0, MOST_SPLITS);
}

function isName(field: string): boolean {
  return field === 'name' || field === 'latinName';
}

function weightOf(field: string): number {
  return { name: 5, latinName: 0.5 }[field] ?? 1;
}

import type { Words } from './plan.js';
import { NAME_FIELDS } from './searchable.js';
import { charactersOf, isUnspaced } from './words.js';

const DICTIONARY = new Intl.Segmenter('und', { granularity: 'word' });

/** A Chinese, Japanese or Korean character is a syllable or more, so three of them say as much as six Thai letters. */
const MIN_LENGTH_FOR_TYPO = { syllables: 3, letters: 6 };

const MAX_WORDS_LEFT_OUT = 4;

/**
 * A word of an unspaced script matches only as it was typed. These are the looser queries to try in turn if that finds
 * nothing. They look only in names, since a long description would have their short parts by chance.
 */
export function unspacedRetries({ words, fields, mode }: Words): Words[] {
  const runs = words.filter(isUnspaced).sort((a, b) => b.length - a.length);
  const [longest] = runs;
  const names = fields.filter((field) => NAME_FIELDS.includes(field));
  if (longest === undefined || mode === 'phrase' || names.length === 0) return [];
  const segmented = words.flatMap((word) => (isUnspaced(word) ? dictionaryWordsOf(word) : word));
  const withTypo = withoutEachThird(longest).map((parts) =>
    words.flatMap((word) => (word === longest ? parts : word)),
  );
  // Meilisearch drops an unknown word from a query, but never an unknown phrase.
  const leftOut = mode === 'some' ? runs.slice(-MAX_WORDS_LEFT_OUT).reverse() : [];
  return [
    ...(segmented.length > words.length ? [segmented] : []),
    ...withTypo,
    ...leftOut.map((run) => words.filter((word) => word !== run)).filter(({ length }) => length > 0),
  ].map((looser) => ({ words: looser, fields: names, mode: 'all' }));
}

function dictionaryWordsOf(run: string): string[] {
  const parts = Array.from(DICTIONARY.segment(run), ({ segment }) => segment);
  // What the dictionary does not know comes out as single characters, which nearly every name would match.
  const isKnown = parts.filter((part) => charactersOf(part).length === 1).length <= parts.length / 2;
  return isKnown ? parts : [run];
}

/** One typo spoils only one third of a word. The last third is left out first, since it may just be unfinished. */
function withoutEachThird(run: string): string[][] {
  const characters = charactersOf(run);
  const { length } = characters;
  if (length < MIN_LENGTH_FOR_TYPO[run < '\u2E80' ? 'letters' : 'syllables']) return [];
  const boundary = (third: number) => Math.round((length * third) / 3);
  return [2, 0, 1].map((third) =>
    [characters.slice(0, boundary(third)), characters.slice(boundary(third + 1))]
      .map((part) => part.join(''))
      .filter(Boolean),
  );
}

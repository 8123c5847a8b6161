import { charactersOf, isUnspaced } from '../search/words.js';

/** A Chinese, Japanese or Korean character carries about as much as three letters. */
const LENGTHS = { letters: [3, 4], syllables: [1, 2] };

/** The higher this is, the less a long word outweighs a short one by having more n-grams. */
const LENGTH_DISCOUNT = 0.35;

/**
 * A word's character n-grams and the word itself, with the weight of each. Words that share a stem, or differ by a typo,
 * share most of them in any language.
 */
export function nGramsOf(word: string): { nGrams: Set<string>; weight: number } {
  const characters = isUnspaced(word) ? charactersOf(word) : Array.from(` ${word} `);
  const nGrams = new Set([characters.join('')]);
  for (const length of LENGTHS[isUnspaced(word) && word >= '\u2E80' ? 'syllables' : 'letters']) {
    for (let start = 0; start + length <= characters.length; start += 1)
      nGrams.add(characters.slice(start, start + length).join(''));
  }
  return { nGrams, weight: nGrams.size ** -LENGTH_DISCOUNT };
}

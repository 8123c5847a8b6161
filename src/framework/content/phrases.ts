import { fold } from '../search/folding.js';

/** A hyphen joins, so that "State-level review" does not start with "state". */
const WORD = /[\p{L}\p{M}\p{N}]+(?:-[\p{L}\p{M}\p{N}]+)*/gu;

/** What people put before a level or an activity: `2.`, `L2:` or `Level 2 -`. */
const NUMBERING = /^(?: (?:(?:level|l) ?)?\d+(?= ))+/;

const spaced = (text: string) => ` ${(fold(text).match(WORD) ?? []).join(' ')}`;

/**
 * Returns a function that finds the first of these phrases that a text starts with, in any letter case. A phrase that
 * ends in `*` may go on, as `know*` does in "knows". One that begins with `*` may be anywhere, which suits languages whose
 * verbs come last.
 */
export function phraseFinder(phrases: readonly string[]): (text: string) => string | undefined {
  const patterns = phrases
    .map((phrase) => ({
      phrase: phrase.replaceAll('*', '').trim(),
      letters: spaced(phrase) + (phrase.endsWith('*') ? '' : ' '),
      isAnywhere: phrase.startsWith('*'),
    }))
    .filter(({ letters }) => letters.trim() !== '');
  return (text) => {
    const words = `${spaced(text).replace(NUMBERING, '')} `;
    return patterns.find(({ letters, isAnywhere }) =>
      isAnywhere ? words.includes(letters) : words.startsWith(letters),
    )?.phrase;
  };
}

import { isUnspaced } from './words.js';

/** The minimum word lengths at which one typo and two typos are tolerated. */
export const MIN_WORD_LENGTH_FOR = { oneTypo: 4, twoTypos: 8 };

export function typosAllowedIn(word: string): number {
  if (/^\d+$/.test(word) || isUnspaced(word)) return 0;
  return Object.values(MIN_WORD_LENGTH_FOR).filter((length) => word.length >= length).length;
}

/** Whether the strings differ by one inserted, deleted or replaced letter, or by two adjacent letters swapped. */
export function isOneTypoApart(a: string, b: string): boolean {
  return a !== b && isWithinTypos(a, b, 1);
}

/** Whether a search for the word would plausibly match among these words. */
export function isFoundIn(words: readonly string[], word: string): boolean {
  const typos = typosAllowedIn(word);
  return (
    words.some((each) => each.startsWith(word) || isWithinTypos(each, word, typos)) ||
    ((typos > 0 || isUnspaced(word)) && words.join('').includes(word))
  );
}

function isWithinTypos(a: string, b: string, typos: number): boolean {
  if (a === b) return true;
  if (typos === 0 || Math.abs(a.length - b.length) > typos) return false;
  let index = 0;
  while (a[index] === b[index]) index += 1;
  const restMatches = (skipOfA: number, skipOfB: number) =>
    isWithinTypos(a.slice(index + skipOfA), b.slice(index + skipOfB), typos - 1);
  const isSwap = a[index] === b[index + 1] && a[index + 1] === b[index];
  return restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1) || (isSwap && restMatches(2, 2));
}

import { distance } from 'fastest-levenshtein';

const WORD = /([\p{L}\p{M}\p{N}\u200C\u200D]+)/u;

/** Removes case, Latin accents, Arabic vowel signs and the Arabic article, as the server's search does. */
function fold(word: string): string {
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036F]|[\u064B-\u065F]|\u093C|\u200C|\u200D/g, '')
    .replace(/^ال(?=.)/, '');
}

function matches(word: string, typed: string): boolean {
  // The server counts two swapped letters as one typo, but Levenshtein distance counts two. So a prefix with the same
  // letters as the typed word is allowed one more edit.
  const allowedTypos = typed.length < 4 || /\d/.test(typed) ? 0 : typed.length < 7 ? 1 : 2;
  const sorted = (text: string) => Array.from(text).sort().join('');
  return [-1, 0, 1, 2].some((extra) => {
    const start = word.slice(0, typed.length + extra);
    return (
      distance(start, typed) <= allowedTypos + Number(allowedTypos > 0 && sorted(start) === sorted(typed))
    );
  });
}

/**
 * Splits a text into pieces and flags those that match the query. Only whole words are flagged, because a highlight
 * inside a word would break the shaping of Arabic and Indic scripts.
 */
export function highlightMatches(text: string, query: string): { text: string; isMatch: boolean }[] {
  const typed = query
    .split(WORD)
    .filter((_, index) => index % 2 === 1)
    .map(fold);
  return text.split(WORD).map((piece, index) => ({
    text: piece,
    isMatch: index % 2 === 1 && typed.some((each) => matches(fold(piece), each)),
  }));
}

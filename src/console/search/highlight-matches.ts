import { distance } from 'fastest-levenshtein';

const WORD = /([\p{L}\p{M}\p{N}\u200C\u200D]+)/u;

/** Without case, Latin accents, Arabic vowel signs and the Arabic article, as the server searches. */
function fold(word: string): string {
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036F]|[\u064B-\u065F]|\u093C|\u200C|\u200D/g, '')
    .replace(/^ال(?=.)/, '');
}

function matches(word: string, typed: string): boolean {
  // The server counts two swapped letters as one typo, and Levenshtein as two.
  const forgiven = typed.length < 4 || /\d/.test(typed) ? 0 : typed.length < 7 ? 1 : 2;
  const sorted = (text: string) => Array.from(text).sort().join('');
  return [-1, 0, 1, 2].some((extra) => {
    const start = word.slice(0, typed.length + extra);
    return distance(start, typed) <= forgiven + Number(forgiven > 0 && sorted(start) === sorted(typed));
  });
}

/** A text in pieces. Whole words are marked, since a mark inside one would break Arabic and Indic shaping. */
export function markMatches(text: string, query: string): { text: string; isMatch: boolean }[] {
  const typed = query
    .split(WORD)
    .filter((_, index) => index % 2 === 1)
    .map(fold);
  return text.split(WORD).map((piece, index) => ({
    text: piece,
    isMatch: index % 2 === 1 && typed.some((each) => matches(fold(piece), each)),
  }));
}

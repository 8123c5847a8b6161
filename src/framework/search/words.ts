import { fold } from './folding.js';

/**
 * The scripts that are written without spaces between words, and Korean, whose compounds have none. Katakana has been
 * folded to hiragana.
 */
const UNSPACED = String.raw`[\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Han}\p{sc=Hira}\p{sc=Hang}]`;
const HAS_UNSPACED = new RegExp(UNSPACED, 'u');
const UNSPACED_RUN = new RegExp(`(?:${UNSPACED}\\p{M}*)+`, 'gu');

/** The signs of `C#`, `C++` and `AB+` are read as words, so that they count in a search. */
const SIGNS = /(?<=(?:^|[^a-z\d])[a-z]{1,2})\+\+?(?![a-z\d+])|(?<=(?:^|[^a-z\d])[a-z])#(?![a-z\d#])/g;

/**
 * What is written as part of the next word: the Arabic article, alone or after "and", "with", "for" or "as", and Amharic
 * prepositions. A word may also just begin with these letters, so all of them are removed, in queries as in the index.
 */
const PREFIXES = /^(?:(?:[وف]?[بك]?ال|[وف]?لل|[የበለከ]|ስለ|እንደ|ወደ)(?=..)|ال(?=.))+/;

/**
 * The words of a text, as both engines index and search them. They hold only letters, marks and digits, so nothing that
 * a user types is ever read as an engine's query syntax. A run of an unspaced script is one word.
 */
export function wordsOf(text: string): string[] {
  return spellingOf(text).map(withoutPrefixes);
}

export function withoutPrefixes(word: string): string {
  return word.replace(PREFIXES, '');
}

/** Like `wordsOf`, but keeps prefixes. It is used to compare a whole name with a query. */
export function spellingOf(text: string): string[] {
  let plain = fold(text);
  if (/[+#]/.test(plain))
    plain = plain.replace(SIGNS, (signs) => (signs === '#' ? ' sharp' : ' plus'.repeat(signs.length)));
  if (isUnspaced(plain)) plain = plain.replace(UNSPACED_RUN, ' $& ');
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function isUnspaced(word: string): boolean {
  return /[\u0E00-\uFFFF]/.test(word) && HAS_UNSPACED.test(word);
}

/** Each letter with its marks. */
export function charactersOf(word: string): string[] {
  return word.match(/.\p{M}*/gu) ?? [];
}

/**
 * The tokens that an engine gets for these words. In an unspaced script each character is a token, and a word is looked
 * up as a phrase of them. So any part of a name is found, wherever a dictionary would have put its word boundaries.
 */
export function tokensOf(words: readonly string[]): string {
  return words.map((word) => (isUnspaced(word) ? charactersOf(word).join(' ') : word)).join(' ');
}

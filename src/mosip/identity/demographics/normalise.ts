/** The punctuation that MOSIP ignores, plus the typographic quotes and dashes that word processors substitute. */
const PUNCTUATION = /[.,\-*()[\]'/|#"`‘’“”–—]/g;

const ABBREVIATIONS = new Map(
  Object.entries({
    apartment: 'apt',
    street: 'st',
    road: 'rd',
    main: 'mn',
    cross: 'crs',
    opposite: 'opp',
    market: 'mkt',
  }),
);

const DROPPED_FROM_ADDRESSES = /(?<![\p{L}\p{N}])(?:[csdwh]\/o(?!\p{L})|(?:mrs?|dr)(?![\p{L}\p{N}])|no\.)/gu;

export const wordsOf = (text: string) => text.normalize('NFC').toLowerCase().split(/\s+/).filter(Boolean);

/** Splits a name into words, without its titles. A title is removed only where it matches whole words. */
export function wordsOfName(name: string, titles: readonly string[]): string[] {
  const plain = (text: string) => wordsOf(text.replace(PUNCTUATION, ' '));
  const phrases = titles.map(plain).sort((one, other) => other.length - one.length);
  const words = plain(name);
  const kept: string[] = [];
  while (words.length > 0) {
    const title = phrases.find(
      (phrase) => phrase.length > 0 && phrase.every((word, index) => words[index] === word),
    );
    const taken = words.splice(0, title?.length ?? 1);
    if (!title) kept.push(...taken);
  }
  return kept;
}

export function wordsOfAddress(address: string, isEnglish: boolean): string[] {
  const text = isEnglish ? address.toLowerCase().replace(DROPPED_FROM_ADDRESSES, ' ') : address;
  const words = wordsOf(text.replace(PUNCTUATION, ' '));
  return isEnglish
    ? words.map((word) => ABBREVIATIONS.get(word) ?? word.replace(/(?<=\d)(?:st|nd|rd|th)$/, ''))
    : words;
}

/** Compares two lists of words in any order. An empty list never matches. */
export function haveSameWords(one: readonly string[], other: readonly string[]): boolean {
  return one.length > 0 && one.toSorted().join(' ') === other.toSorted().join(' ');
}

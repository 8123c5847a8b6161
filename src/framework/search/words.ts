/** Maps letters that people use interchangeably to one canonical spelling. */
const EQUIVALENTS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ł: 'l',
  ı: 'i',
  ς: 'σ',
  // Arabic: alef wasla, alef maksura, teh marbuta, and the Persian yeh and kaf.
  '\u0671': '\u0627',
  '\u0649': '\u064A',
  '\u0629': '\u0647',
  '\u06CC': '\u064A',
  '\u06A9': '\u0643',
  // Devanagari: candrabindu as anusvara.
  '\u0901': '\u0902',
};
const EQUIVALENT = new RegExp(Object.keys(EQUIVALENTS).join('|'), 'g');

/**
 * Marks that search ignores: accents, Arabic vowel signs and tatweel, the Indic nukta, and joiners. Indic vowel signs
 * are kept, because they act as letters.
 */
const OPTIONAL_MARK =
  /\p{Cf}|[\u0300-\u036F]|[\u064B-\u065F]|\u0670|\u0640|\u093C|\u09BC|\u0A3C|\u0ABC|\u0B3C/gu;

const NATIVE_DIGIT = /(?=\p{Nd})[\u0660-\u0D6F]/gu;

/**
 * The Arabic article is removed, because the engines split it off or mishandle it, and it would then match nearly
 * everything.
 */
const ARABIC_ARTICLE = /^(\u0627\u0644)+(?=.)/;

/**
 * The words of a text, as both engines index and search them. They hold only letters, marks and digits, so
 * nothing that a user types is ever read as an engine's query syntax.
 */
export function wordsOf(text: string): string[] {
  return spellingOf(text).map(withoutArticle);
}

export function withoutArticle(word: string): string {
  return word.replace(ARABIC_ARTICLE, '');
}

/** Like `wordsOf`, but keeps Arabic articles. It is used to compare a whole name with a query. */
export function spellingOf(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('\u200B', ' ')
    .replace(OPTIONAL_MARK, '')
    .replace(EQUIVALENT, (letter) => EQUIVALENTS[letter] ?? letter)
    .replace(NATIVE_DIGIT, asciiDigit)
    .normalize('NFC');
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function withAsciiDigits(text: string): string {
  return text.replace(NATIVE_DIGIT, asciiDigit);
}

/** The digit zero is at offset 0 of a row of 16 code points in the Arabic blocks, and at offset 6 in the Indic ones. */
function asciiDigit(digit: string): string {
  const point = digit.charCodeAt(0);
  return String((point % 16) - (point >= 0x900 ? 6 : 0));
}

/** The minimum word lengths at which one typo and two typos are tolerated. */
export const MIN_WORD_LENGTH_FOR = { oneTypo: 4, twoTypos: 8 };

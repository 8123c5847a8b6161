// Gives one spelling to the letters that people use interchangeably.
import { Converter } from 'opencc-js/t2cn';
import { foldIndic } from './indic-folding.js';

const EQUIVALENTS = new Map(
  Object.entries({
    ss: 'ß',
    ae: 'æ',
    oe: 'œ',
    o: 'ø',
    d: 'đ',
    l: 'ł',
    i: 'ı',
    σ: 'ς',
    // Arabic letters, and those that look the same in Persian, Urdu, Pashto, Sindhi or Kurdish.
    ا: 'ٱ',
    ي: 'ىیےېێۍ',
    ه: 'ةہھۃە',
    ك: 'کڪ',
    ن: 'ں',
  }).flatMap(([usual, others]) => Array.from(others, (letter) => [letter, usual] as const)),
);
const EQUIVALENT = new RegExp(`[${[...EQUIVALENTS.keys()].join('')}]`, 'g');

/**
 * Marks that search ignores: joiners, accents, Arabic vowel signs and tatweel, the marks above and below Thai and Lao
 * letters, and the Japanese sign of a long vowel. Indic vowel signs are kept, because they act as letters.
 */
const OPTIONAL_MARK =
  /\p{Cf}|[\u0300-\u036F]|[\u064B-\u065F]|\u0670|\u0640|(?=\p{Mn})[\u0E00-\u0EFF]|\u30FC|\p{Variation_Selector}/gu;

/** Persian and Urdu write a half-space where others type a space, or nothing. */
const WORD_BREAK = /\u200B|(?<=[\u0600-\u06FF])\u200C/g;

/** The hamza of مسؤول is also written as in مسئول. */
const HAMZA_BEFORE_WAW = /\u064A\u0654(?=\u0648)/g;

const NATIVE_DIGIT = /(?=\p{Nd})[\u0660-\u17E9]/gu;

/** Each Ethiopic consonant has a row of eight code points. These rows sound the same in Amharic. */
const HOMOPHONE_ROWS: Partial<Record<string, string>> = { ሐ: 'ሀ', ኀ: 'ሀ', ኸ: 'ሀ', ሠ: 'ሰ', ዐ: 'አ', ፀ: 'ጸ' };

const ASCII = /^[\0-\x7F]*$/;
const BEYOND_ARABIC = /[\u0900-\u1DFF\u2E80-\uFFFF]/;

type Convert = (text: string) => string;
let toSimplified: Convert | undefined;

export function fold(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  const plain = withAsciiDigits(text.normalize('NFKD'))
    .toLowerCase()
    .replace(WORD_BREAK, ' ')
    .replace(HAMZA_BEFORE_WAW, '\u0648')
    .replace(OPTIONAL_MARK, '')
    .replace(EQUIVALENT, (letter) => EQUIVALENTS.get(letter) ?? letter)
    .normalize('NFC');
  if (!BEYOND_ARABIC.test(plain)) return plain;
  return (
    foldIndic(plain)
      .replace(/[\u1200-\u1357]/g, foldEthiopic)
      // Khmer's subscript da and ta look the same.
      .replaceAll('\u17D2\u178A', '\u17D2\u178F')
      .replace(/[ァ-ヶ]/g, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60))
      .replace(/\p{sc=Han}/gu, simplified)
  );
}

export function withAsciiDigits(text: string): string {
  return text.replace(NATIVE_DIGIT, asciiDigit);
}

/** The digit zero is at offset 6 of a row of 16 code points in the Indic blocks, and at offset 0 in the others. */
function asciiDigit(digit: string): string {
  const point = digit.charCodeAt(0);
  return String((point % 16) - (point >= 0x900 && point < 0xe00 ? 6 : 0));
}

/** Characters are converted singly, so that a part of a name is folded as it is within the name. */
function simplified(character: string): string {
  toSimplified ??= Converter({ from: 't', to: 'cn' }) as Convert;
  return toSimplified(character);
}

function foldEthiopic(letter: string): string {
  const point = letter.charCodeAt(0);
  const first = String.fromCharCode(point - (point % 8));
  const row = HOMOPHONE_ROWS[first] ?? first;
  // In these two rows the first and the fourth vowel sound the same too.
  const vowel = point % 8 === 3 && 'ሀአ'.includes(row) ? 0 : point % 8;
  return String.fromCharCode(row.charCodeAt(0) + vowel);
}

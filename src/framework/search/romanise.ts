import { CONSONANT, type Script, scriptOf, soundsOf, VOWEL } from './indic-letters.js';
import { initialsIn } from './initials.js';
import { HABITS } from './latin-spellings.js';
import { markSchwas } from './schwa.js';
import { wordsOf } from './words.js';

const SPELLINGS = 6;

const INDIC_LETTER = /(?=\p{L})[\u0900-\u0D7F]/u;
const INDIC_WORD = /((?:(?=[\p{L}\p{M}])[\u0900-\u0D7F])+)/u;

/** Normalising a pile of marks takes quadratic time, and no word has one. */
const PILE_OF_MARKS = /([\p{M}\p{Grapheme_Extend}]{8})[\p{M}\p{Grapheme_Extend}]+/gu;

const SAYS_EVERY_VOWEL = new Set<Script>(['tamil', 'telugu', 'kannada', 'malayalam']);

/** A stretch of a word, as the ways in which it is typed. */
type Piece = readonly string[];

/**
 * Up to six ways in which people type an Indic name in Latin letters, the commonest first; none for other names.
 * They are spread out so that most other ways lie within a typo of one of them.
 */
export function romanisations(name: string): string[] {
  if (!INDIC_LETTER.test(name)) return [];
  const words = tidy(name)
    .split(INDIC_WORD)
    .flatMap((text, index) => (index % 2 === 1 ? [indicWord(text)] : latinWords(text)));
  return [...new Set(spellingsOf(words))].filter(Boolean);
}

function tidy(name: string): string {
  return name
    .replaceAll('\u200B', ' ')
    .replace(/\p{Cf}/gu, '')
    .replace(PILE_OF_MARKS, '$1')
    .normalize('NFC');
}

function spellingsOf(words: Piece[][]): string[] {
  return Array.from({ length: SPELLINGS }, (_, column) => spell(words, column));
}

function spell(words: Piece[][], column: number): string {
  return words
    .map((pieces) => pieces.map((ways) => ways[column % ways.length]).join(''))
    .filter(Boolean)
    .join(' ');
}

function latinWords(text: string): Piece[][] {
  const words = wordsOf(text).join(' ');
  return (words.match(/[a-z0-9]+/g) ?? []).map((word) => [[word]]);
}

function indicWord(word: string): Piece[] {
  const script = scriptOf(word);
  const sounds = soundsOf(word);
  const pieces = piecesOf(SAYS_EVERY_VOWEL.has(script) ? sounds : markSchwas(sounds), script);
  const initials = initialsIn(sounds);
  // A plain word can sound like initials, so they take only the last spelling.
  return initials ? [spellingsOf([pieces]).with(-1, initials)] : pieces;
}

function piecesOf(sounds: string, script: Script): Piece[] {
  const { pattern, pieces } = SPELLERS.get(script) ?? spellerFor(script);
  return Array.from(
    sounds.matchAll(pattern),
    ([sound, ...groups]) => pieces[groups.indexOf(sound)] ?? [sound],
  );
}

interface Speller {
  /** Has one group for each piece. A sound that no habit covers is typed as itself. */
  pattern: RegExp;
  pieces: Piece[];
}

const SPELLERS = new Map<Script, Speller>();

function spellerFor(script: Script): Speller {
  const groups = HABITS[script].map(([sounds]) => `(${sounds})`).join('|');
  const speller = {
    pattern: new RegExp(`${groups.replaceAll('V', VOWEL).replaceAll('X', CONSONANT)}|[a-z]`, 'g'),
    pieces: HABITS[script].map(([, spellings]) => spellings.replaceAll('-', '').split(' ')),
  };
  SPELLERS.set(script, speller);
  return speller;
}

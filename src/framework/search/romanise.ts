import { fold } from './folding.js';
import { CONSONANT, type Script, scriptOf, soundsOf, VOWEL } from './indic-letters.js';
import { initialsIn } from './initials.js';
import { SPELLING_RULES } from './latin-spellings.js';
import { markSchwas } from './schwa.js';

const SPELLING_COUNT = 6;

const INDIC_LETTER = /(?=\p{L})[\u0900-\u0D7F]/u;
const INDIC_WORD = /((?:(?=[\p{L}\p{M}])[\u0900-\u0D7F])+)/u;

/** Normalising a long run of combining marks takes quadratic time. No real word has one, so runs are cut to eight. */
const LONG_MARK_RUN = /([\p{M}\p{Grapheme_Extend}]{8})[\p{M}\p{Grapheme_Extend}]+/gu;

const SCRIPTS_WITHOUT_SCHWA_DELETION = new Set<Script>(['tamil', 'telugu', 'kannada', 'malayalam']);

/** A part of a word, given as its alternative Latin spellings. */
type Segment = readonly string[];

/**
 * Returns up to six Latin spellings that people type for an Indic name, the commonest first, and none for other names.
 * They are chosen to differ, so that most other spellings are within one typo of one of them.
 */
export function romanisations(name: string): string[] {
  if (!INDIC_LETTER.test(name)) return [];
  const words = normalise(name)
    .split(INDIC_WORD)
    .flatMap((text, index) => (index % 2 === 1 ? [indicWord(text)] : latinWords(text)));
  return [...new Set(spellingsOf(words))].filter(Boolean);
}

function normalise(name: string): string {
  return name
    .replaceAll('\u200B', ' ')
    .replace(/\p{Cf}/gu, '')
    .replace(LONG_MARK_RUN, '$1')
    .normalize('NFC');
}

function spellingsOf(words: Segment[][]): string[] {
  return Array.from({ length: SPELLING_COUNT }, (_, column) => spell(words, column));
}

function spell(words: Segment[][], column: number): string {
  return words
    .map((segments) => segments.map((spellings) => spellings[column % spellings.length]).join(''))
    .filter(Boolean)
    .join(' ');
}

function latinWords(text: string): Segment[][] {
  return (fold(text).match(/[a-z0-9]+/g) ?? []).map((word) => [[word]]);
}

function indicWord(word: string): Segment[] {
  const script = scriptOf(word);
  const sounds = soundsOf(word);
  const segments = segmentsOf(
    SCRIPTS_WITHOUT_SCHWA_DELETION.has(script) ? sounds : markSchwas(sounds),
    script,
  );
  const initials = initialsIn(sounds);
  // An ordinary word can sound like initials, so the initials replace only the last spelling.
  return initials ? [spellingsOf([segments]).with(-1, initials)] : segments;
}

function segmentsOf(sounds: string, script: Script): Segment[] {
  const { pattern, segments } = SPELLERS.get(script) ?? spellerFor(script);
  return Array.from(
    sounds.matchAll(pattern),
    ([sound, ...groups]) => segments[groups.indexOf(sound)] ?? [sound],
  );
}

interface Speller {
  /** Has one capturing group for each segment. A sound that no rule covers is spelt as itself. */
  pattern: RegExp;
  segments: Segment[];
}

const SPELLERS = new Map<Script, Speller>();

function spellerFor(script: Script): Speller {
  const groups = SPELLING_RULES[script].map(([sounds]) => `(${sounds})`).join('|');
  const speller = {
    pattern: new RegExp(`${groups.replaceAll('V', VOWEL).replaceAll('X', CONSONANT)}|[a-z]`, 'g'),
    segments: SPELLING_RULES[script].map(([, spellings]) => spellings.replaceAll('-', '').split(' ')),
  };
  SPELLERS.set(script, speller);
  return speller;
}

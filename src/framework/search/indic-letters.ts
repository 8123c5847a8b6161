/** The scripts in the order of their Unicode blocks. Every block has the same sound at the same offset. */
const SCRIPTS = [
  'devanagari',
  'bengali',
  'gurmukhi',
  'gujarati',
  'oriya',
  'tamil',
  'telugu',
  'kannada',
  'malayalam',
] as const;
export type Script = (typeof SCRIPTS)[number];

const FIRST_BLOCK = 0x900;
const BLOCK_SIZE = 0x80;

/*
 * Each sound is written as one character, so that patterns can count sounds. The notation is the scholarly
 * transliteration, except that a capital is an aspirate, E and O are ai and au, ŕ is the vowel r, ~ is the candrabindu,
 * and : doubles the next sound.
 */
export const VOWEL = '[aāiīuūŕeēEoōôO]';
export const CONSONANT = '[kKgGṅcCjJñṭṬḍḌṇtTdDnpPbBmyẏrṟṛṚlḷḻvśṣshqzf]';

const CONSONANTS = table(
  'कk खK गg घG ङṅ चc छC जj झJ ञñ टṭ ठṬ डḍ ढḌ णṇ तt थT दd धD नn ऩn पp फP बb भB मm यy रr ऱṟ लl ळḷ ऴḻ वv शś षṣ सs हh',
);
const VOWELS = table('अa आā इi ईī उu ऊū ऋŕ ॠŕ ऌli ऍE ऎe एē ऐE ऑô ऒo ओō औO');
const VOWEL_SIGNS = table('ाā िi ीī ुu ूū ृŕ ॄŕ ॅE ॆe ेē ैE ॉô ॊo ोō ौO ्');
const OTHER_SIGNS = table('ँ~ ंṁ ःḥ ॐōm');
const NUKTA = '\u093C';
const WITH_NUKTA = table('kq jz Jz Pf ḍṛ ḌṚ yẏ sś lḷ');

/** Maps letters that are outside the shared block layout, or sound different in it, to Devanagari of the same sound. */
const SPECIAL_LETTERS = table('ॲऍ ৎत् ৰर ৱव ੰं ੱ: ੜड़ ੲ ੳ ୟय़ ୱव ஃ: ൺण् ൻन् ർर् ൽल् ൾळ् ൿक् ൗौ');

/**
 * Vowels that old keyboards type as two characters. They look correct, but Unicode normalisation does not join them.
 */
const TWO_PART_VOWELS: Record<string, string> = { 'ाे': 'ो', 'ाै': 'ौ', अा: 'आ', अो: 'ओ', अौ: 'औ' };
const TWO_PART_VOWEL = new RegExp(Object.keys(TWO_PART_VOWELS).join('|'), 'g');
const SYLLABLE_OR_LETTER = /([क-ह])(\u093C?)(\p{M}?)|./gu;

export function scriptOf(word: string): Script {
  return SCRIPTS[Math.floor((word.charCodeAt(0) - FIRST_BLOCK) / BLOCK_SIZE)] ?? 'devanagari';
}

/** Transcribes a word in NFC to sounds, including the inherent vowel `a` of each consonant without a vowel sign. */
export function soundsOf(word: string): string {
  const letters = word
    .replace(/./g, asDevanagari)
    .replace(TWO_PART_VOWEL, (parts) => TWO_PART_VOWELS[parts] ?? parts);
  return Array.from(letters.matchAll(SYLLABLE_OR_LETTER), ([letter, consonant, nukta, sign = '']) =>
    consonant ? syllable(consonant, nukta === NUKTA, sign) : loneSound(letter),
  ).join('');
}

function asDevanagari(letter: string): string {
  return (
    SPECIAL_LETTERS.get(letter) ?? String.fromCharCode(FIRST_BLOCK + (letter.charCodeAt(0) % BLOCK_SIZE))
  );
}

function syllable(consonant: string, hasNukta: boolean, sign: string): string {
  const plain = CONSONANTS.get(consonant) ?? '';
  const sound = hasNukta ? (WITH_NUKTA.get(plain) ?? plain) : plain;
  return sound + (VOWEL_SIGNS.get(sign) ?? `a${loneSound(sign)}`);
}

function loneSound(letter: string): string {
  if (letter === ':') return letter;
  return VOWELS.get(letter) ?? VOWEL_SIGNS.get(letter) ?? OTHER_SIGNS.get(letter) ?? '';
}

/** Parses space-separated entries into a map from each entry's first character to the rest of it. */
function table(entries: string): Map<string, string> {
  return new Map(entries.split(' ').map((entry) => [entry.charAt(0), entry.slice(1)]));
}

const ARABIC_LETTERS = [...'ابتثجحخدذرزسشصضطظعغفقكلمنهوي'];
const LATIN_LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const HINDI_CONSONANTS = [...'कखगघचछजझटठडढणतथदधनपफबभमयरलवशषसह'];
const HINDI_VOWEL_SIGNS = [...'ािीुूेैोौ'];

const WORD = /[\p{L}\p{M}]+/gu;

/** Latin accents, Arabic vowel signs, and the Hindi nukta and candrabindu. Search does not count them as letters. */
const ACCENT = /[\u0300-\u036F]|[\u064B-\u0652]|\u093C|\u0901/gu;
const ALEF_WITH_HAMZA = /[\u0622\u0623\u0625]/g;

/** A letter with its accents. Indic vowel signs and the virama are letters of their own. */
const LETTER = /.(?:[\u0300-\u036F]|[\u064B-\u0652]|\u093C)*/gsu;

/** Shorter words get no typo, since a typo in a two-letter word usually gives another word. */
const MIN_WORD_LETTERS = 3;

/** Each function makes one typo in a name, or returns undefined if that kind of typo cannot be made in it. */
export const TYPOS = {
  'letter dropped': (name, random) => inOneWord(name, random, [drop]),
  'letters swapped': (name, random) => inOneWord(name, random, [swap]),
  'letter replaced': (name, random) => inOneWord(name, random, [replace]),
  'wrong first letter': wrongFirstLetter,
  'typo in a short word': (name, random) => inOneWord(name, random, [drop, swap, replace], 4),
  'words joined': joinWords,
  'accents left off': leaveAccentsOff,
  'words reordered': reorderWords,
};

/** One or two words of random letters, which should find nothing. */
export function nonsense(language, random) {
  const letterAt = (_, index) => random.pick(alphabetFor(language, index));
  const word = () => Array.from({ length: random.between(6, 10) }, letterAt).join('');
  return Array.from({ length: random.between(1, 2) }, word).join(' ');
}

function alphabetFor(language, index) {
  if (language === 'hi') return index % 3 === 1 ? HINDI_VOWEL_SIGNS : HINDI_CONSONANTS;
  return language === 'ar' ? ARABIC_LETTERS : LATIN_LETTERS;
}

/** Makes one edit in one word. It never changes a word's first letter, since engines treat a typo there differently. */
function inOneWord(name, random, edits, maxWordLetters = Infinity) {
  const candidates = [...name.matchAll(WORD)].flatMap((word) => {
    const letters = word[0].match(LETTER);
    if (letters.length < MIN_WORD_LETTERS || letters.length > maxWordLetters) return [];
    return letters
      .slice(1)
      .flatMap((_, index) => edits.map((edit) => ({ word, letters, edit, position: index + 1 })));
  });
  for (const { word, letters, edit, position } of random.shuffle(candidates)) {
    const mistyped = splice(name, word, edit(letters, position, random).join(''));
    if (plain(mistyped) !== plain(name)) return mistyped;
  }
  return undefined;
}

function drop(letters, position) {
  return letters.toSpliced(position, 1);
}

function swap(letters, position) {
  return letters.toSpliced(position, 2, ...letters.slice(position, position + 2).reverse());
}

function replace(letters, position, random) {
  return letters.with(position, anotherLetter(letters[position], random));
}

function wrongFirstLetter(name, random) {
  const first = /\p{L}/u.exec(name);
  if (!first) return undefined;
  const [letter] = name.slice(first.index).match(LETTER);
  const mistyped = name.replace(letter, anotherLetter(letter, random));
  return mistyped === name ? undefined : mistyped;
}

function anotherLetter(letter, random) {
  const others = alphabetOf(letter).filter((other) => other !== plain(letter));
  const other = random.pick(others) ?? letter;
  return letter === letter.toLowerCase() ? other : other.toUpperCase();
}

function alphabetOf(letter) {
  if (/\p{Script=Latin}/u.test(letter)) return LATIN_LETTERS;
  if (/\p{Script=Arabic}/u.test(letter)) return ARABIC_LETTERS;
  if (!/\p{Script=Devanagari}/u.test(letter)) return neighboursOf(letter);
  return /^\p{M}/u.test(letter) ? HINDI_VOWEL_SIGNS : HINDI_CONSONANTS;
}

/** For any other script, the alphabet is the letters (or signs) in the same row of sixteen Unicode code points. */
function neighboursOf(letter) {
  const row = letter.toLowerCase().codePointAt(0) & ~15;
  const kind = /^\p{M}/u.test(letter) ? /\p{M}/u : /\p{Ll}|\p{Lo}/u;
  return Array.from({ length: 16 }, (_, index) => String.fromCodePoint(row + index)).filter((near) =>
    kind.test(near),
  );
}

function joinWords(name, random) {
  const gap = random.pick([...name.matchAll(/(?<=[\p{L}\p{M}]) (?=\p{L})/gu)]);
  return gap && splice(name, gap, '');
}

function leaveAccentsOff(name) {
  const bare = withoutAccents(name);
  return bare === name.normalize('NFC') ? undefined : bare;
}

/** Swaps two neighbouring words. */
function reorderWords(name, random) {
  const words = name.split(' ');
  const orders = words.map((_, position) => swap(words, position).join(' '));
  return random.pick(orders.filter((order) => order !== name));
}

function withoutAccents(text) {
  return text.replace(ALEF_WITH_HAMZA, '\u0627').normalize('NFD').replace(ACCENT, '').normalize('NFC');
}

function plain(text) {
  return withoutAccents(text).toLowerCase();
}

function splice(text, match, replacement) {
  return text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
}

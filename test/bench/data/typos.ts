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

/** Shorter words are left whole: with a slip in it, a word of two letters is another word. */
const SHORTEST_WORD = 3;

/** Each makes one slip in a name, or gives undefined if the name has no place for it. */
export const SLIPS = {
  'letter dropped': (name, random) => inOneWord(name, random, [drop]),
  'letters swapped': (name, random) => inOneWord(name, random, [swap]),
  'letter replaced': (name, random) => inOneWord(name, random, [replace]),
  'wrong first letter': wrongFirstLetter,
  'slip in a short word': (name, random) => inOneWord(name, random, [drop, swap, replace], 4),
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

/** Spares each word's first letter, since engines treat a slip there differently. */
function inOneWord(name, random, edits, longestWord = Infinity) {
  const places = [...name.matchAll(WORD)].flatMap((word) => {
    const letters = word[0].match(LETTER);
    if (letters.length < SHORTEST_WORD || letters.length > longestWord) return [];
    return letters
      .slice(1)
      .flatMap((_, index) => edits.map((edit) => ({ word, letters, edit, at: index + 1 })));
  });
  for (const { word, letters, edit, at } of random.shuffle(places)) {
    const slipped = splice(name, word, edit(letters, at, random).join(''));
    if (plain(slipped) !== plain(name)) return slipped;
  }
  return undefined;
}

function drop(letters, at) {
  return letters.toSpliced(at, 1);
}

function swap(letters, at) {
  return letters.toSpliced(at, 2, ...letters.slice(at, at + 2).reverse());
}

function replace(letters, at, random) {
  return letters.with(at, anotherLetter(letters[at], random));
}

function wrongFirstLetter(name, random) {
  const first = /\p{L}/u.exec(name);
  if (!first) return undefined;
  const [letter] = name.slice(first.index).match(LETTER);
  const slipped = name.replace(letter, anotherLetter(letter, random));
  return slipped === name ? undefined : slipped;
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

/** In any other script, the letters or the signs that share its row of sixteen in Unicode. */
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

/** Two neighbouring words change places. */
function reorderWords(name, random) {
  const words = name.split(' ');
  const orders = words.map((_, at) => swap(words, at).join(' '));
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

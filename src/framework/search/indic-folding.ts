/** The Unicode blocks of Devanagari, Bengali, Gurmukhi, Gujarati, Oriya, Telugu, Kannada and Malayalam. */
const BLOCKS = [0x900, 0x980, 0xa00, 0xa80, 0xb00, 0xc00, 0xc80, 0xd00];
const BLOCK_SIZE = 0x80;
const ANUSVARA = 0x02;

/** A character class of these Devanagari letters, and of those at the same offset in each other block. */
function inEveryScript(letters: string): string {
  const offsets = Array.from(letters, (letter) => letter.charCodeAt(0) % BLOCK_SIZE);
  return `[${BLOCKS.map((block) => String.fromCharCode(...offsets.map((offset) => block + offset))).join('')}]`;
}

/** Each entry is a spelling, and after the sign `>` what it is folded to. */
const VARIANTS = new Map(
  [
    // The nukta, the visarga and Gurmukhi's addak are often left out. Malayalam's sign at the nukta's offset is another.
    '़> ়> ਼> ઼> ଼> ఼> ಼> ः> ੱ>',
    // The candrabindu is typed as an anusvara in the north and west, and left out in the east and south.
    'ँ>ं ઁ>ં ਁ>ਂ ੰ>ਂ ঁ> ଁ> ఁ> ಁ>',
    // The vowels of English words, as in डॉक्टर and बॅंक.
    'ॉ>ा ऑ>आ ॅ> ॲ>अ ऍ>ए ૉ>ા ઑ>આ ૅ>ે ઍ>એ',
    // Vowels that old keyboards type in two parts.
    'ाे>ो ाै>ौ अा>आ अो>ओ अौ>औ अाे>ओ अाै>औ অা>আ',
    // Letters for a consonant without its vowel, which are also encoded as the consonant, a virama and a joiner.
    'ൺ>ണ് ൻ>ന് ർ>ര് ൽ>ല് ൾ>ള് ൿ>ക് ൔ>മ് ൕ>യ് ൖ>ഴ് ൎ>ര് ৎ>ত্ ౝ>న్ ೝ>ನ್',
    // Other letters with two encodings, and Assamese letters that Bengali keyboards lack.
    'ൻ്>ന് ൌ>ൗ ു്>് ஶ்>ஸ் ৰ>র ৱ>ব ୟ>ଯ ୱ>ବ ଵ>ବ',
  ]
    .flatMap((entries) => entries.split(' '))
    .map((entry) => entry.split('>') as [string, string]),
);
const VARIANT = new RegExp([...VARIANTS.keys()].sort((a, b) => b.length - a.length).join('|'), 'g');

/**
 * A nasal before a stop or a sibilant can be written as an anusvara: भण्डार and भंडार. Before other consonants it
 * cannot, as in अन्य. Bengali also writes ঙ without a vowel sign so: রঙ and রং.
 */
const NASAL = new RegExp(
  `(?<=[\\p{L}\\p{M}])${inEveryScript('ङञणनम')}${inEveryScript('्')}(?=${inEveryScript('कखगघचछजझटठडढतथदधपफबभशषस')})|म्(?=व)|ঙ(?!\\p{M})`,
  'gu',
);

/** Hindi may write the glide before a last vowel, as in सेवायें and सेवाएं, and a virama at a word's end. */
const HINDI_ENDING = /(?<=[\u0904-\u094C])(ये(?=ं?(?![\u0900-\u0963]))|(यी|्)(?![\u0900-\u0963]))/gu;
const ENDINGS: Partial<Record<string, string>> = { ये: 'ए', यी: 'ई' };

/** Takes text in NFC without joiners. */
export function foldIndic(text: string): string {
  return text
    .replace(VARIANT, (spelling) => VARIANTS.get(spelling) ?? spelling)
    .replace(NASAL, anusvaraOf)
    .replace(HINDI_ENDING, (ending) => ENDINGS[ending] ?? '');
}

function anusvaraOf(nasal: string): string {
  const point = nasal.charCodeAt(0);
  return String.fromCharCode(point - (point % BLOCK_SIZE) + ANUSVARA);
}

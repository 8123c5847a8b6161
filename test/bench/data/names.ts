import { createRandom } from './random.js';
import { ar } from './vocabulary/ar.js';
import { en } from './vocabulary/en.js';
import { fr } from './vocabulary/fr.js';
import { hi } from './vocabulary/hi.js';

export const VOCABULARY = { en, fr, ar, hi };

const MAX_NAMES = 1500;
const MAX_WORDS = 7;

/** Distinct names of jobs, tasks and skills. A shorter list is the start of a longer one of the same seed. */
export function generateNames(language, count, seed = 1) {
  return generateEntries(language, count, seed).map(({ name }) => name);
}

/** The names of `generateNames('hi', count, seed)`, each with one way of typing it in Latin letters. */
export function romanisedNames(count, seed = 1) {
  const random = createRandom(seed);
  return generateEntries('hi', count, seed).map(({ name, spellings }) => ({
    name,
    typed: spellings.map(random.pick).join(' '),
  }));
}

function generateEntries(language, count, seed) {
  if (count > MAX_NAMES) throw new RangeError(`There are at most ${MAX_NAMES} names per language.`);
  const random = createRandom(seed);
  const byName = new Map();
  while (byName.size < count) {
    const words = fillTemplate(VOCABULARY[language], random);
    const entry = entryOf(words);
    if (words.length <= MAX_WORDS && !repeatsAWord(words)) byName.set(entry.name, entry);
  }
  return [...byName.values()];
}

function fillTemplate({ words, templates }, random) {
  return random
    .pick(templates)
    .replace(/\{(\w+)\}/g, (_, slot) => random.pick(words[slot]))
    .split(' ');
}

function entryOf(words) {
  const forms = words.map((word) => word.split(/[=/]/));
  const text = forms.map(([word]) => word).join(' ');
  return {
    name: (text[0].toUpperCase() + text.slice(1)).normalize('NFC'),
    spellings: forms.map(([, ...typed]) => typed),
  };
}

/** The French article "les" may appear twice. Arabic joins its "and" to the next word, so that prefix is ignored. */
function repeatsAWord(words) {
  const bare = words.filter((word) => word !== 'les').map((word) => word.replace(/^\u0648/, ''));
  return new Set(bare).size < bare.length;
}

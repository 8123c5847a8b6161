import { createRandom } from './random.js';
import { ar } from './vocabulary/ar.js';
import { en } from './vocabulary/en.js';
import { fr } from './vocabulary/fr.js';
import { hi } from './vocabulary/hi.js';

export const VOCABULARY = { en, fr, ar, hi };

const MOST_NAMES = 1500;
const MOST_WORDS = 7;

/** Distinct names of jobs, tasks and skills. A shorter list is the start of a longer one of the same seed. */
export function generateNames(language, count, seed = 1) {
  return drafts(language, count, seed).map(({ name }) => name);
}

/** The names of `generateNames('hi', count, seed)`, each with one way of typing it in Latin letters. */
export function romanisedNames(count, seed = 1) {
  const random = createRandom(seed);
  return drafts('hi', count, seed).map(({ name, spellings }) => ({
    name,
    typed: spellings.map(random.pick).join(' '),
  }));
}

function drafts(language, count, seed) {
  if (count > MOST_NAMES) throw new RangeError(`There are at most ${MOST_NAMES} names a language.`);
  const random = createRandom(seed);
  const byName = new Map();
  while (byName.size < count) {
    const words = fillTemplate(VOCABULARY[language], random);
    const draft = draftOf(words);
    if (words.length <= MOST_WORDS && !repeatsItself(words)) byName.set(draft.name, draft);
  }
  return [...byName.values()];
}

function fillTemplate({ words, templates }, random) {
  return random
    .pick(templates)
    .replace(/\{(\w+)\}/g, (_, slot) => random.pick(words[slot]))
    .split(' ');
}

function draftOf(words) {
  const entries = words.map((word) => word.split(/[=/]/));
  const text = entries.map(([word]) => word).join(' ');
  return {
    name: (text[0].toUpperCase() + text.slice(1)).normalize('NFC'),
    spellings: entries.map(([, ...typed]) => typed),
  };
}

/** Articles may come twice. Arabic joins its "and" to the next word. */
function repeatsItself(words) {
  const bare = words.filter((word) => word !== 'les').map((word) => word.replace(/^\u0648/, ''));
  return new Set(bare).size < bare.length;
}

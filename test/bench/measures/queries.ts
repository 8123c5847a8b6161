import { stringify } from 'csv-stringify/sync';
import { wordsOf } from '../../../src/framework/search/words.js';
import { generateNames } from '../data/names.js';
import { createRandom } from '../data/random.js';
import { nonsense, SLIPS } from '../data/typos.js';

export const LANGUAGES = ['en', 'fr', 'ar', 'hi'];

const NAMES_A_LANGUAGE = 1500;

/** The longest query that the API takes. */
const LONGEST = 500;

/** Adds model-written names. */
export async function addNames(cadre, language) {
  const rows = generateNames(language, NAMES_A_LANGUAGE).map((name, number) => ({
    entity_type: 'ROLE',
    code: `NAME-${language}-${number}`,
    language,
    name,
  }));
  await (
    await cadre.importOf({ 'names.csv': stringify(rows, { header: true }) })
  )();
  await cadre.indexed();
}

export async function namesIn(cadre, language) {
  const rows = await cadre.cypher(
    'MATCH (variant:Variant {language: $language}) RETURN DISTINCT variant.name AS name ORDER BY name',
    { language },
  );
  return rows.map(({ name }) => name).filter(({ length }) => length < LONGEST);
}

/** For each kind of slip, `count` queries with the name that each means. A slip that spells another name is none. */
export function slipsIn(names, count) {
  const random = createRandom(8);
  const spelt = Object.create(null);
  for (const name of names) (spelt[wordsOf(name).join(' ')] ??= []).push(name);
  const isOnlyFor = (name, typed) => (spelt[wordsOf(typed).join(' ')] ?? []).every((other) => other === name);
  const queriesOf = (slip) => {
    const queries = [];
    for (const name of random.shuffle(names)) {
      const typed = slip(name, random);
      if (typed && isOnlyFor(name, typed) && queries.push({ name, typed }) === count) break;
    }
    return queries;
  };
  return Object.entries(SLIPS).map(([kind, slip]) => [kind, queriesOf(slip)]);
}

export function speltRight(names, count) {
  return createRandom(9)
    .shuffle(names)
    .slice(0, count)
    .map((name) => ({ name, typed: name }));
}

export function nonsenseIn(language, count) {
  const random = createRandom(10);
  return Array.from({ length: count }, () => ({ name: undefined, typed: nonsense(language, random) }));
}

/** The queries for which something else than their name comes first. They are asked in all languages at once. */
export async function missesOf(cadre, engine, queries) {
  const misses = [];
  for (const { name, typed } of queries) {
    const { headers, bytes } = await cadre.search({ query: typed, limit: 1 });
    if (headers['x-search-engine'] !== engine) throw new Error(`"${typed}" was not answered by ${engine}.`);
    const first = JSON.parse(bytes).result.entity[0]?.name;
    if (first?.toLowerCase() !== name?.toLowerCase()) misses.push({ typed, name, first });
  }
  return misses;
}

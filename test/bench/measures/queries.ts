import { stringify } from 'csv-stringify/sync';
import { wordsOf } from '../../../src/framework/search/words.js';
import { generateNames } from '../data/names.js';
import { createRandom } from '../data/random.js';
import { nonsense, TYPOS } from '../data/typos.js';

export const LANGUAGES = ['en', 'fr', 'ar', 'hi'];

const NAMES_PER_LANGUAGE = 1500;

/** The longest query that the API takes. */
const MAX_QUERY_LENGTH = 500;

/** Adds model-written names. */
export async function addNames(cadre, language) {
  const rows = generateNames(language, NAMES_PER_LANGUAGE).map((name, number) => ({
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
  return rows.map(({ name }) => name).filter(({ length }) => length < MAX_QUERY_LENGTH);
}

/**
 * For each kind of typo, returns `count` queries, each with its intended name. A typo that spells another existing name
 * is skipped.
 */
export function typosIn(names, count) {
  const random = createRandom(8);
  const namesBySpelling = Object.create(null);
  for (const name of names) (namesBySpelling[wordsOf(name).join(' ')] ??= []).push(name);
  const isUnambiguous = (name, typed) =>
    (namesBySpelling[wordsOf(typed).join(' ')] ?? []).every((other) => other === name);
  const queriesOf = (makeTypo) => {
    const queries = [];
    for (const name of random.shuffle(names)) {
      const typed = makeTypo(name, random);
      if (typed && isUnambiguous(name, typed) && queries.push({ name, typed }) === count) break;
    }
    return queries;
  };
  return Object.entries(TYPOS).map(([kind, makeTypo]) => [kind, queriesOf(makeTypo)]);
}

export function speltCorrectly(names, count) {
  return createRandom(9)
    .shuffle(names)
    .slice(0, count)
    .map((name) => ({ name, typed: name }));
}

export function nonsenseIn(language, count) {
  const random = createRandom(10);
  return Array.from({ length: count }, () => ({ name: undefined, typed: nonsense(language, random) }));
}

/** Returns the queries whose first result is not the intended name. Each is searched in all languages at once. */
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

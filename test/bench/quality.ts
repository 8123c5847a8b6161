import { romanisedNames } from './data/names.js';
import {
  addNames,
  LANGUAGES,
  missesOf,
  namesIn,
  nonsenseIn,
  speltCorrectly,
  typosIn,
} from './measures/queries.js';
import { GZIP } from './measures/trees.js';
import { timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading, share } from './rig/report.js';
import { sampleOf } from './rig/samples.js';

/** The number of queries of each kind, in each language. */
const QUERIES_PER_KIND = 100;

const MIN_NAMES = 1000;

export async function quality(folder, sheets) {
  const names = {};
  await withInstance(folder, {}, async (cadre) => {
    await timeUpload(cadre, sheets);
    for (const language of LANGUAGES) {
      // Hindi names are always added, because only the generated ones have a known spelling in Latin letters.
      if (language === 'hi' || (await namesIn(cadre, language)).length < MIN_NAMES)
        await addNames(cadre, language);
      names[language] = await namesIn(cadre, language);
    }
    await score(cadre, 'meilisearch', names, 99);
    for (const { code } of await sampleOf(cadre, 'Position', 600)) await cadre.tree(code, { headers: GZIP });
    absolute('Resident memory of the API, after those and 600 trees', cadre.residentMb(), {
      unit: 'MB',
      atMost: 300,
    });
  });
  await withInstance(folder, { MEILI_URL: 'off' }, (cadre) => score(cadre, 'neo4j', names, 95));
}

async function score(cadre, engine, names, atLeast) {
  const tally = async (queries) => ({
    asked: queries.length,
    misses: await missesOf(cadre, engine, queries),
  });
  heading(`The intended name first, from ${engine}`, 'Queries', '');
  const byKind = {};
  for (const language of LANGUAGES) {
    const tallies = [];
    for (const [kind, queries] of typosIn(names[language], QUERIES_PER_KIND)) {
      tallies.push(await tally(queries));
      (byKind[kind] ??= []).push(tallies.at(-1));
    }
    share(
      `One typo, in ${language} (${names[language].length.toLocaleString('en')} names)`,
      tallies,
      atLeast,
    );
  }
  for (const [kind, tallies] of Object.entries(byKind)) share(`  ${kind}`, tallies);
  const inEach = (queriesOf) => tally(LANGUAGES.flatMap(queriesOf));
  share(
    'Spelt correctly',
    [await inEach((language) => speltCorrectly(names[language], QUERIES_PER_KIND))],
    100,
  );
  share('Nonsense finds nothing', [await inEach((language) => nonsenseIn(language, QUERIES_PER_KIND))], 100);
  share('Hindi in Latin letters', [await tally(romanisedNames(4 * QUERIES_PER_KIND))]);
}

import { romanisedNames } from './data/names.js';
import {
  addNames,
  LANGUAGES,
  missesOf,
  namesIn,
  nonsenseIn,
  slipsIn,
  speltRight,
} from './measures/queries.js';
import { GZIP } from './measures/trees.js';
import { timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading, share } from './rig/report.js';
import { sampleOf } from './rig/samples.js';

/** For each kind of query, in each language. */
const QUERIES = 100;

const FEWEST_NAMES = 1000;

export async function quality(folder, sheets) {
  const names = {};
  await withInstance(folder, {}, async (cadre) => {
    await timeUpload(cadre, sheets);
    for (const language of LANGUAGES) {
      // Hindi is always added, since only of those names is it known how they are typed in Latin letters.
      if (language === 'hi' || (await namesIn(cadre, language)).length < FEWEST_NAMES)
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
  heading(`The meant name first, from ${engine}`, 'Queries', '');
  const byKind = {};
  for (const language of LANGUAGES) {
    const tallies = [];
    for (const [kind, queries] of slipsIn(names[language], QUERIES)) {
      tallies.push(await tally(queries));
      (byKind[kind] ??= []).push(tallies.at(-1));
    }
    share(
      `One slip, in ${language} (${names[language].length.toLocaleString('en')} names)`,
      tallies,
      atLeast,
    );
  }
  for (const [kind, tallies] of Object.entries(byKind)) share(`  ${kind}`, tallies);
  const inEach = (queriesOf) => tally(LANGUAGES.flatMap(queriesOf));
  share('Spelt correctly', [await inEach((language) => speltRight(names[language], QUERIES))], 100);
  share('Nonsense finds nothing', [await inEach((language) => nonsenseIn(language, QUERIES))], 100);
  share('Hindi in Latin letters', [await tally(romanisedNames(4 * QUERIES))]);
}

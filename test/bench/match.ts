import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { chunks, groupBy } from '../../src/platform/index.js';
import { scratchFolder } from '../support/engines.js';
import { createRandom } from './data/random.js';
import { timeUpload } from './measures/upload.js';
import { withInstance } from './rig/instance.js';
import { absolute, heading } from './rig/report.js';
import { timed } from './rig/timing.js';

const RANKS = 100;
const MAX_TEXTS = 5000;
const NAMES = { count: 30_000, perEntity: 8 };

export async function match(folder, sheets, { titles }) {
  const words = await withInstance(folder, {}, async (cadre) => {
    heading('Matching', '', '');
    await timeUpload(cadre, sheets);
    await measureLinks(cadre, 'Activity', '(from)-[:REQUIRES]->(to)', 'COMPETENCY');
    await measureLinks(cadre, 'Role', '(from)<-[:HAS_ROLE]-(to)', 'POSITION');
    const rows = await cadre.cypher('MATCH (entity:Entity) RETURN entity.name AS name ORDER BY entity.key');
    return rows.flatMap(({ name }) => name.split(' '));
  });
  await withInstance(scratchFolder(), {}, async (cadre) => {
    await measureSpeed(cadre, words);
    if (titles) await measureTitles(cadre, titles);
  });
}

async function load(cadre, entity_type, language, namesByCode, describe = () => '') {
  const rows = Array.from(namesByCode, ([code, [name, ...others]]) => ({
    entity_type,
    code,
    language,
    name,
    description: describe(),
    other_names: others.join('\n'),
  }));
  await timeUpload(cadre, { 'names.csv': stringify(rows, { header: true }) });
}

/** The names and descriptions are random words of the framework, so that its vocabulary has a real size. */
async function measureSpeed(cadre, words) {
  const random = createRandom(12);
  const phrases = (count, length) =>
    Array.from({ length: count }, () => Array.from({ length }, () => random.pick(words)).join(' '));
  const names = phrases(NAMES.count, 3);
  const entities = Array.from(chunks(names, NAMES.perEntity), (own, number) => [`N${number}`, own]);
  await load(cadre, 'ROLE', 'en', entities, () => phrases(1, 60)[0]);
  for (const index of ['building the index', 'with the index built']) {
    const request = { entityType: 'ROLE', texts: phrases(100, 4) };
    const matching = timed(() => cadre.match(request));
    const delays = [];
    while (!(await Promise.race([matching, sleep(10)])))
      delays.push(await timed(() => fetch(`${cadre.url}/health/live`).then((response) => response.text())));
    absolute(`100 texts against ${names.length.toLocaleString('en')} names, ${index}`, await matching, {
      unit: 'ms',
      atMost: 2000,
    });
    absolute('  the slowest other request meanwhile', Math.max(0, ...delays), { unit: 'ms' });
  }
}

/** Reads the files of a MELO data set. Names whose ids share their first seven characters are one occupation. */
async function measureTitles(cadre, folder) {
  const rowsOf = (file) =>
    readFileSync(join(folder, `${file}.tsv`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
  const occupationOf = (id) => id.slice(0, 7);
  const corpus = rowsOf('corpus_elements');
  const language = corpus[0][0].split('_')[1];
  const occupations = groupBy(corpus, ([id]) => occupationOf(id));
  await load(
    cadre,
    'POSITION',
    language,
    Array.from(occupations, ([code, rows]) => [code, rows.map(([, name]) => name)]),
  );
  const answers = groupBy(rowsOf('annotations'), ([query]) => query);
  const cases = rowsOf('queries').map(([id, text]) => ({
    text,
    codes: (answers.get(id) ?? []).map((row) => occupationOf(row[2])),
  }));
  const rank = await meanReciprocalRank(cadre, { entityType: 'POSITION', language }, cases);
  absolute(`${cases.length} job titles against ${occupations.size} occupations`, rank, {
    unit: 'MRR',
    atLeast: 0.82,
  });
}

/** Matches each entity's name, and counts the entities that it is mapped to as right. */
async function measureLinks(cadre, label, pattern, entityType) {
  const rows = await cadre.cypher(
    `MATCH ${pattern} RETURN from.code AS code, from.name AS text, collect(to.code) AS codes ORDER BY code`,
  );
  const cases = createRandom(11).shuffle(rows).slice(0, MAX_TEXTS);
  const rank = await meanReciprocalRank(cadre, { entityType }, cases);
  absolute(`${cases.length} names of type ${label} against ${entityType}`, rank, { unit: 'MRR' });
}

async function meanReciprocalRank(cadre, request, cases) {
  let sum = 0;
  for (const batch of chunks(cases, 1000)) {
    const { bytes } = await cadre.match({ ...request, texts: batch.map(({ text }) => text), limit: RANKS });
    for (const [index, found] of JSON.parse(bytes).result.matches.entries()) {
      const rank = found.findIndex(({ entityCode }) => batch[index].codes.includes(entityCode)) + 1;
      if (rank > 0) sum += 1 / rank;
    }
  }
  return sum / cases.length;
}

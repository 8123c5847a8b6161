import { statement } from '../../../src/platform/index.js';
import { withBareServer } from '../rig/bare.js';
import { sendJson } from '../rig/http.js';
import { sampleOf } from '../rig/samples.js';
import { inTurns, median } from '../rig/timing.js';

const { text: HIERARCHY } = statement('framework/hierarchy');

export const GZIP = { 'accept-encoding': 'gzip' };

export const bareTree = (cadre, code) =>
  cadre.cypher(HIERARCHY, { code, language: 'en', defaultLanguage: 'en' });

/** After a write no tree has been asked for yet. */
async function forgetAnswers(cadre, code) {
  await cadre.update([{ code, languageCode: 'en', source: String(Date.now()) }]);
  await cadre.indexed();
}

async function bodiesOf(cadre, codes, headers) {
  const bodies = new Map();
  for (const code of codes) bodies.set(code, (await cadre.tree(code, { headers, discard: false })).bytes);
  return bodies;
}

const codesOf = async (cadre, count) => (await sampleOf(cadre, 'Position', count)).map(({ code }) => code);

const bareAnswer = (url, entityCode, headers) => sendJson(url, { entityCode }, { headers, discard: true });

export async function timeNewTrees(cadre) {
  const codes = await codesOf(cadre, 600);
  const bodies = await bodiesOf(cadre, codes);
  await forgetAnswers(cadre, codes[0]);
  return withBareServer({ bodies }, (url) =>
    inTurns(codes, {
      cadre: (code) => cadre.tree(code),
      floor: (code) => bareTree(cadre, code),
      delivered: (code) => bareTree(cadre, code).then(() => bareAnswer(url, code)),
    }),
  );
}

export async function treesASecond(cadre, headers) {
  const codes = await codesOf(cadre, 200);
  const bodies = await bodiesOf(cadre, codes, headers);
  return withBareServer({ bodies }, async (url) => {
    const rates = { cadre: [], floor: [] };
    for (let round = 0; round < 5; round += 1) {
      rates.cadre.push(await rateOf(codes, (code) => cadre.tree(code, { headers })));
      rates.floor.push(await rateOf(codes, (code) => bareAnswer(url, code, headers)));
    }
    const kilobytes = median([...bodies.values()].map(({ length }) => length)) / 1000;
    return { cadre: median(rates.cadre), floor: median(rates.floor), kilobytes };
  });
}

async function rateOf(codes, ask) {
  const start = performance.now();
  let asked = 0;
  async function connection() {
    while (performance.now() - start < 2000) await ask(codes[asked++ % codes.length]);
  }
  await Promise.all(Array.from({ length: 8 }, connection));
  return (asked * 1000) / (performance.now() - start);
}

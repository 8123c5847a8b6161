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
async function forgetAnswers(cadre, { code }) {
  await cadre.update([{ code, languageCode: 'en', source: String(Date.now()) }]);
  await cadre.indexed();
}

export async function timeNewTrees(cadre, headers) {
  const positions = await sampleOf(cadre, 'Position', 600);
  const ways = {
    cadre: ({ code }) => cadre.tree(code, { headers }),
    floor: ({ code }) => bareTree(cadre, code),
  };
  // The first round gives Java's compiler time to finish.
  await inTurns(positions, ways);
  await forgetAnswers(cadre, positions[0]);
  return inTurns(positions, ways);
}

export async function treesASecond(cadre, headers) {
  const codes = (await sampleOf(cadre, 'Position', 200)).map(({ code }) => code);
  const bodies = new Map();
  for (const code of codes) bodies.set(code, (await cadre.tree(code, { headers, discard: false })).bytes);
  return withBareServer({ bodies }, async (url) => {
    const rates = { cadre: [], floor: [] };
    for (let round = 0; round < 5; round += 1) {
      rates.cadre.push(await rateOf(codes, (code) => cadre.tree(code, { headers })));
      rates.floor.push(
        await rateOf(codes, (code) => sendJson(url, { entityCode: code }, { headers, discard: true })),
      );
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

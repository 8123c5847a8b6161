import { statement } from '../../../src/platform/index.js';
import { withBareServer } from '../rig/bare.js';
import { sendJson } from '../rig/http.js';
import { sampleOf } from '../rig/samples.js';
import { inTurns, median } from '../rig/timing.js';
import { requestsPerSecond } from '../rig/wrk.js';

const { text: HIERARCHY } = statement('framework/hierarchy');

export const GZIP = { 'accept-encoding': 'gzip' };

export const bareTree = (cadre, code) =>
  cadre.cypher(HIERARCHY, { code, language: 'en', defaultLanguage: 'en' });

/** A write invalidates every cached response. */
async function invalidateCache(cadre, code) {
  await cadre.update([{ code, languageCode: 'en', source: String(Date.now()) }]);
  await cadre.indexed();
}

async function bodiesOf(cadre, codes, headers) {
  const bodies = new Map();
  for (const code of codes) bodies.set(code, (await cadre.tree(code, { headers, discard: false })).bytes);
  return bodies;
}

export const codesOf = async (cadre, count) =>
  (await sampleOf(cadre, 'Position', count)).map(({ code }) => code);

const bareResponse = (url, entityCode) => sendJson(url, { entityCode }, { discard: true });

export async function timeNewTrees(cadre) {
  const codes = await codesOf(cadre, 600);
  const bodies = await bodiesOf(cadre, codes);
  await invalidateCache(cadre, codes[0]);
  return withBareServer({ bodies }, (url) =>
    inTurns(codes, {
      cadre: (code) => cadre.tree(code),
      floor: (code) => bareTree(cadre, code),
      delivered: (code) => bareTree(cadre, code).then(() => bareResponse(url, code)),
    }),
  );
}

export async function treesPerSecond(cadre, { connections = 8, headers } = {}) {
  const codes = await codesOf(cadre, 200);
  const bodies = await bodiesOf(cadre, codes, headers);
  const requests = codes.map((entityCode) => ({ entityCode, entityLanguage: 'en' }));
  const rateAt = (url) => requestsPerSecond(url, requests, { connections, headers });
  return withBareServer({ bodies }, async (url) => {
    const rates = { cadre: [], floor: [] };
    for (let round = 0; round < 3; round += 1) {
      rates.cadre.push(await rateAt(`${cadre.url}/v1/entity/hierarchy`));
      rates.floor.push(await rateAt(url));
    }
    const kilobytes = median([...bodies.values()].map(({ length }) => length)) / 1000;
    return { cadre: median(rates.cadre), floor: median(rates.floor), kilobytes };
  });
}

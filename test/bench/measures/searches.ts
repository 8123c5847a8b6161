import { wordsOf } from '../../../src/framework/search/words.js';
import { withBareServer } from '../rig/bare.js';
import { sendJson } from '../rig/http.js';
import { sampleOf } from '../rig/samples.js';
import { inTurns } from '../rig/timing.js';

const PAGE = 20;

const withoutALetter = (name, at) => name.slice(0, at) + name.slice(at + 1);

/** Misspelt names of positions, each asked once. */
export async function timeSearches(cadre) {
  const { url, key } = cadre.engines.meilisearch;
  const [{ epoch }] = await cadre.cypher("MATCH (log:Log {name: 'framework'}) RETURN log.epoch AS epoch");
  const positions = await sampleOf(cadre, 'Position', 600);
  const queries = [1, 2, 3].flatMap((at) => positions.map(({ name }) => withoutALetter(name, at)));
  const relay = {
    url: `${url}/indexes/cadre-framework-${epoch}/search`,
    headers: { authorization: `Bearer ${key}` },
  };
  return withBareServer({ relay }, (relayUrl) =>
    inTurns(queries, {
      async cadre(query) {
        const { headers } = await cadre.search({ query, language: 'en', limit: PAGE }, { discard: true });
        if (headers['x-search-engine'] !== 'meilisearch') throw new Error('Neo4j answered a timed search.');
      },
      floor: (query) => sendJson(relay.url, bareQuery(query), { headers: relay.headers, discard: true }),
      relayed: (query) => sendJson(relayUrl, bareQuery(query), { discard: true }),
    }),
  );
}

function bareQuery(query) {
  return {
    q: wordsOf(query).join(' '),
    filter: 'language = en',
    limit: PAGE,
    matchingStrategy: 'frequency',
    attributesToSearchOn: ['name', 'description', 'latinName'],
    attributesToRetrieve: ['record'],
  };
}

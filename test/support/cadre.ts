import { pino } from 'pino';
import { parseSettings } from '../../src/platform/index.js';
import { startServer } from '../../src/server.js';
import { boltClient } from './bolt.js';
import { apiClient } from './client.js';
import { shared } from './engines.js';

/** Cadre in this process, on the shared engines unless others are given. `meilisearch: null` runs it without. */
export async function startCadre({ neo4j = shared.neo4j, meilisearch = shared.meilisearch, env = {} } = {}) {
  const logs = [];
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const engines = { neo4j: { ...neo4j.address, database: 'neo4j' }, meilisearch: meilisearch?.address };
  const server = await startServer(parseSettings({ PORT: '0', ...env }), engines, logger);
  return { ...apiClient(server.url), logs, stop: server.stop };
}

/** Gives a suite an empty registry and a Cadre on it. `options` may be a function, for engines that start later. */
export function useCadre(options = {}) {
  const cadre = {};
  before(async () => {
    const chosen = typeof options === 'function' ? await options() : options;
    Object.assign(cadre, boltClient((chosen.neo4j ?? shared.neo4j).address));
    await cadre.wipe();
    Object.assign(cadre, await startCadre(chosen));
  });
  after(async () => {
    await cadre.stop?.();
    await cadre.driver?.close();
  });
  return cadre;
}

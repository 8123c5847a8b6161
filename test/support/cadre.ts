import { pino } from 'pino';
import { Contract } from '../../src/platform/index.js';
import { startServer } from '../../src/server.js';
import { parseSettings } from '../../src/settings.js';
import { boltClient } from './bolt.js';
import { apiClient } from './client.js';
import { shared } from './engines.js';

export const SECRET_KEY = 'a secret key for tests and for nothing else';

const CONTRACT = await Contract.load();

/**
 * Cadre in this process, on the shared engines unless others are given. `meilisearch: null` runs it without.
 * Unless `env` says otherwise it is behind a gateway, as the old service's clients meet it.
 */
export async function startCadre({
  neo4j = shared.neo4j,
  meilisearch = shared.meilisearch,
  env = {},
  contract = CONTRACT,
} = {}) {
  const logs = [];
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const settings = parseSettings({ PORT: '0', CADRE_AUTH: 'gateway', CADRE_SECRET_KEY: SECRET_KEY, ...env });
  const engines = {
    neo4j: { ...neo4j.address, database: 'neo4j' },
    meilisearch: meilisearch?.address,
    secretKey: settings.secretKey,
  };
  const { url, localToken, ...server } = await startServer(settings, engines, logger, contract);
  return { ...apiClient(url).as(localToken), nobody: apiClient(url), localToken, logs, ...server };
}

/** Runs `work` with one more instance on the same database. */
export async function withCadre(options, work) {
  const other = await startCadre(options);
  try {
    return await work(other);
  } finally {
    await other.stop();
  }
}

/** Gives a suite an empty registry and a Cadre on it. `options` may be a function, for engines that start later. */
export function useCadre(options = {}) {
  const cadre = {};
  before(async () => {
    const chosen = typeof options === 'function' ? await options() : options;
    Object.assign(cadre, boltClient((chosen.neo4j ?? shared.neo4j).address));
    await cadre.clear();
    Object.assign(cadre, await startCadre(chosen));
  });
  after(async () => {
    await cadre.stop?.();
    await cadre.driver?.close();
  });
  return cadre;
}

import { pino } from 'pino';
import { Contract } from '../../src/platform/index.js';
import { startServer } from '../../src/server.js';
import { parseSettings } from '../../src/settings.js';
import { boltClient } from './bolt.js';
import { ok } from './checks.js';
import { apiClient } from './client.js';
import { shared } from './engines.js';

export const SECRET_KEY = 'a secret key for tests and for nothing else';

const TESTER = { username: 'tester', password: 'the password of tester', roles: ['ADMIN'] };

const CONTRACT = await Contract.load();

/**
 * Cadre in this process, on the shared engines unless others are given. `meilisearch: null` runs it without.
 * Its client is signed in as the user `tester`, with `token`. With `signIn: false` no account is made, and the
 * client has the server's local token instead.
 */
export async function startCadre({
  neo4j = shared.neo4j,
  meilisearch = shared.meilisearch,
  env = {},
  contract = CONTRACT,
  signIn = true,
} = {}) {
  const logs = [];
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const settings = parseSettings({ PORT: '0', CADRE_SECRET_KEY: SECRET_KEY, ...env });
  const engines = {
    neo4j: { ...neo4j.address, database: 'neo4j' },
    meilisearch: meilisearch?.address,
    secretKey: settings.secretKey,
  };
  const { url, localToken, ...server } = await startServer(settings, engines, logger, contract);
  const nobody = apiClient(url);
  try {
    const token = signIn ? await testerToken(nobody, localToken) : localToken;
    return { ...nobody.as(token), nobody, token, localToken, logs, ...server };
  } catch (error) {
    await server.stop();
    throw error;
  }
}

/** Signs in as `tester`, after creating that account if this is the registry's first instance. */
async function testerToken(nobody, localToken) {
  const admin = nobody.as(localToken);
  const { status } = await admin.send('GET', `/v1/users/${TESTER.username}`);
  // An instance that starts at the same moment may create it first, and the sign-in below then still works.
  if (status === 404) await admin.json('POST', '/v1/users', TESTER);
  return (await ok(nobody.login(TESTER.username, TESTER.password))).result.token;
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
    await cadre.reset();
    Object.assign(cadre, await startCadre(chosen));
  });
  after(async () => {
    await cadre.stop?.();
    await cadre.driver?.close();
  });
  return cadre;
}

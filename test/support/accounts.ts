import { useCadre } from './cadre.js';
import { ok } from './checks.js';

export const passwordOf = (username) => `the password of ${username}`;

/** Options for suites that make their own accounts, beside an `admin` whose password they know. */
export const withAccounts = (env = {}, { signIn = false } = {}) => ({
  meilisearch: null,
  signIn,
  env: { CADRE_ADMIN_PASSWORD: passwordOf('admin'), ...env },
});

export const useAccounts = (env, options) => useCadre(withAccounts(env, options));

export async function signedIn(cadre, username, password = passwordOf(username)) {
  const { token } = (await ok(cadre.login(username, password))).result;
  return { ...cadre.as(token), token };
}

/** Creates an account, and gives a client that is signed in to it. */
export async function newUser(cadre, username, ...roles) {
  await ok(cadre.json('POST', '/v1/users', { username, password: passwordOf(username), roles }));
  return signedIn(cadre, username);
}

export async function newToken(user, request = {}) {
  const { result } = await ok(user.json('POST', '/v1/auth/tokens', { name: 'script', ...request }));
  return { ...user.as(result.token), ...result };
}

export const statusesOf = (...clients) =>
  Promise.all(clients.map(async (client) => (await client.me()).status));

export const auditOf = async (cadre, query = {}) =>
  (await ok(cadre.send('GET', `/v1/audit?${new URLSearchParams(query)}`))).result;

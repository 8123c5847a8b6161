import { newToken, signedIn } from '../../support/accounts.js';

/** Unlike a process's own token, it holds on every instance and after a restart. */
export async function adminToken(api, password) {
  return (await newToken(await signedIn(api, 'admin', password))).token;
}

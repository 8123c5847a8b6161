import { newToken, signedIn } from '../../support/accounts.js';

/**
 * Creates an API token for `admin`. Unlike a process's local token, it is valid on every instance and after a restart.
 */
export async function adminToken(api, password) {
  return (await newToken(await signedIn(api, 'admin', password))).token;
}

import { StartupError, statement, unique } from '../../platform/index.js';
import { LOCAL_ACTOR } from '../audit/audit.js';
import { ADMIN } from '../roles.js';
import type { Services } from '../services.js';
import { newAccount, newStamps, readUsername } from './account.js';
import { generatePassword, hashNewPassword, passwordProblem } from './passwords.js';

const REGISTRY_USED = statement<{ used: boolean }>('access/registry-used');

export const FIRST_ADMINISTRATOR = 'admin';

/** Creates `admin` in a registry that has never been used. Returns its password only if it was generated. */
export async function createFirstAdministrator(
  { vault, accounts }: Services,
  configuredPassword: string | undefined,
) {
  return vault.change(async (run) => {
    if ((await run(REGISTRY_USED))[0]?.used) return { isNewRegistry: false };
    const password = configuredPassword ?? generatePassword();
    const problem = passwordProblem(password, FIRST_ADMINISTRATOR);
    if (problem) throw new StartupError(`CADRE_ADMIN_PASSWORD ${problem}.`);
    const account = newAccount(FIRST_ADMINISTRATOR, await hashNewPassword(password, FIRST_ADMINISTRATOR), [
      ADMIN,
    ]);
    await accounts.save(run, LOCAL_ACTOR, account, {
      action: 'user-created',
      detail: 'The first administrator.',
    });
    return { isNewRegistry: true, adminPassword: configuredPassword === undefined ? password : undefined };
  });
}

/** Makes an account an active administrator with a new password, creating it if needed. Returns the password. */
export async function recoverAdministrator(services: Services, name: string, password = generatePassword()) {
  const { vault, accounts, lockout } = services;
  const username = readUsername(name);
  const passwordHash = await hashNewPassword(password, username);
  await vault.change(async (run) => {
    const found = (await accounts.find(username, run)) ?? newAccount(username, passwordHash, []);
    const roles = unique([ADMIN, ...found.roles]).sort();
    const account = {
      ...found,
      ...newStamps(),
      passwordHash,
      roles,
      active: true,
      updatedAt: new Date().toISOString(),
    };
    await accounts.save(run, LOCAL_ACTOR, account, { action: 'user-recovered' });
  });
  await lockout.unlock(username);
  return password;
}

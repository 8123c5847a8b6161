import { StartupError, statement, unique } from '../../platform/index.js';
import { THIS_MACHINE } from '../audit/audit.js';
import { ADMIN } from '../roles.js';
import type { Services } from '../services.js';
import { freshStamps, newAccount, readUsername } from './account.js';
import { generatePassword, hashNewPassword, passwordFault } from './passwords.js';

const REGISTRY_USED = statement<{ used: boolean }>('access/registry-used');

export const FIRST_ADMINISTRATOR = 'admin';

/** Creates `admin` in a registry that has never been used. Gives its password when that was generated here. */
export async function createFirstAdministrator({ vault, accounts }: Services, given: string | undefined) {
  return vault.change(async (run) => {
    if ((await run(REGISTRY_USED))[0]?.used) return { isNewRegistry: false };
    const password = given ?? generatePassword();
    const fault = passwordFault(password, FIRST_ADMINISTRATOR);
    if (fault) throw new StartupError(`CADRE_ADMIN_PASSWORD ${fault}.`);
    const account = newAccount(FIRST_ADMINISTRATOR, await hashNewPassword(password, FIRST_ADMINISTRATOR), [
      ADMIN,
    ]);
    await accounts.save(run, THIS_MACHINE, account, {
      action: 'user-created',
      detail: 'The first administrator.',
    });
    return { isNewRegistry: true, adminPassword: given === undefined ? password : undefined };
  });
}

/** Makes an account an active administrator with a new password, creating it if need be. Gives the password. */
export async function recoverAdministrator(services: Services, name: string, password = generatePassword()) {
  const { vault, accounts, lockout } = services;
  const username = readUsername(name);
  const passwordHash = await hashNewPassword(password, username);
  await vault.change(async (run) => {
    const found = (await accounts.find(username, run)) ?? newAccount(username, passwordHash, []);
    const roles = unique([ADMIN, ...found.roles]).sort();
    const account = {
      ...found,
      ...freshStamps(),
      passwordHash,
      roles,
      active: true,
      updatedAt: new Date().toISOString(),
    };
    await accounts.save(run, THIS_MACHINE, account, { action: 'user-recovered' });
  });
  await lockout.unlock(username);
  return password;
}

import { randomUUID } from 'node:crypto';
import { ApiError, type Caller } from '../../platform/index.js';
import type { Account } from '../accounts/account.js';
import { hashNewPassword, verifyPassword } from '../accounts/passwords.js';
import { sessionOf } from '../auth/principal.js';
import type { Services } from '../services.js';

export interface SignedIn {
  account: Account;
  token: string;
}

export async function signIn(
  services: Services,
  caller: Caller,
  username: string,
  password: string,
): Promise<SignedIn> {
  const { vault, sessions, audit } = services;
  const account = await checkPassword(services, caller, username, password);
  if (!account) throw new ApiError('INVALID_CREDENTIALS', 'The user name or the password is wrong.');
  // The session gets the stamp that was read with the password, so a reset since then has already ended it.
  return vault.write(async (run) => {
    await audit.record({ ...caller, name: account.username, via: 'session' }, { action: 'sign-in' }, run);
    return { account, token: await sessions.start(run, account) };
  });
}

export function signOut({ vault, sessions, audit }: Services, caller: Caller): Promise<void> {
  const { id } = sessionOf(caller);
  return vault.write(async (run) => {
    await sessions.end(run, id);
    await audit.record(caller, { action: 'sign-out' }, run);
  });
}

/** Ends all the caller's sessions, and starts a new one. */
export async function changePassword(
  services: Services,
  caller: Caller,
  current: string,
  next: string,
): Promise<SignedIn> {
  const { callers, accounts, sessions } = services;
  const { username } = sessionOf(caller);
  if (!(await checkPassword(services, caller, username, current)))
    throw new ApiError('WRONG_PASSWORD', 'currentPassword is wrong.');
  const passwordHash = await hashNewPassword(next, username);
  // Every change of password ends the caller's session, so a reset since the check above is not overwritten.
  return callers.change(caller, async (run) => {
    const change = { passwordHash, sessionStamp: randomUUID() };
    const account = await accounts.update(run, caller, username, 'password-changed', change);
    return { account, token: await sessions.start(run, account) };
  });
}

/**
 * Returns the account if it is active and the password is right. Unknown and deactivated names take the same work and
 * get the same responses as a wrong password, so that a caller cannot tell which accounts exist.
 */
async function checkPassword(
  { accounts, lockout, audit }: Services,
  caller: Caller,
  username: string,
  password: string,
) {
  const account = await accounts.find(username);
  // An unknown user name is not audited, because it is often a password typed into the wrong field.
  const failure = { action: 'sign-in-failed', target: account?.username } as const;
  try {
    const isCorrect = async () =>
      (await verifyPassword(password, account?.passwordHash)) && account?.active === true;
    if (await lockout.attempt(username, caller.address, isCorrect)) return account;
  } catch (error) {
    if (error instanceof ApiError && error.code === 'TOO_MANY_ATTEMPTS') {
      await audit.recordRefusal(caller, 'throttled', { ...failure, detail: 'Too many failed attempts.' });
    }
    throw error;
  }
  const detail = !account ? 'Unknown name.' : account.active ? 'Wrong password.' : 'Deactivated account.';
  await audit.recordRefusal(caller, `password of ${account?.username ?? ''}`, { ...failure, detail });
  return undefined;
}

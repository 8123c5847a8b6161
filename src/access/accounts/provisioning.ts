import { randomBytes } from 'node:crypto';
import {
  ApiError,
  type Caller,
  type Run,
  type SealedRecords,
  unique,
  type Vault,
} from '../../platform/index.js';
import type { Actor } from '../audit/audit.js';
import { digestOf, matchesDigest } from '../auth/digest.js';
import type { ProviderNames } from '../auth/provider-names.js';
import type { Lockout } from '../sessions/lockout.js';
import { type Account, nameKey, newAccount, newStamps } from './account.js';
import { type Accounts, isAdministrator } from './accounts.js';
import { hashNewPassword } from './passwords.js';

interface Invitation {
  digest: string;
  /** The account's session stamp. Setting a password by any route replaces it, which invalidates the invitation. */
  stamp: string;
}

const INVITATION_MS = 7 * 86_400_000;

/** Lets another module create and change accounts inside its own `Vault.change` transaction. */
export class Provisioning {
  readonly #invitations: SealedRecords<Invitation>;

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
    private readonly lockout: Lockout,
    private readonly providerNames: ProviderNames,
  ) {
    this.#invitations = vault.records('invitation');
  }

  /** The name `local` is reserved, because the `cadre` command acts under it. */
  async isTaken(run: Run, username: string): Promise<boolean> {
    if (nameKey(username) === 'local' || (await this.providerNames.has(username, run))) return true;
    return (await this.accounts.find(username, run)) !== undefined;
  }

  /** If no password is given, returns a one-time secret with which the account's owner can set one. */
  async createAccount(run: Run, actor: Actor, username: string, role: string, password?: string | null) {
    const account = newAccount(username, password ? await hashNewPassword(password, username) : undefined, [
      role,
    ]);
    await this.accounts.save(run, actor, account, { action: 'user-created', detail: `Roles: ${role}.` });
    if (password) return null;
    const secret = randomBytes(24).toString('hex');
    const expiresAt = new Date(Date.now() + INVITATION_MS).toISOString();
    const invitation = { digest: digestOf(secret), stamp: account.sessionStamp };
    await this.#invitations.put(run, nameKey(username), invitation, { expiresAt });
    return secret;
  }

  /** Takes a role away, and deletes the account if it has no other. That frees its name, and ends its sessions. */
  async deleteAccount(run: Run, actor: Actor, username: string, role: string): Promise<void> {
    const account = await this.accounts.find(username, run);
    if (!account || account.roles.some((other) => other !== role))
      return this.setRole(run, actor, username, role, false);
    await this.#invitations.delete(run, nameKey(username));
    await this.accounts.delete(run, actor, account);
  }

  /** A wrong secret counts towards the lock-out, like a wrong password. */
  async setFirstPassword(caller: Caller, username: string, secret: string, password: string): Promise<void> {
    const findInvitedAccount = async (run?: Run) => {
      const invitation = await this.#invitations.get(nameKey(username), run);
      const account =
        invitation && matchesDigest(secret, invitation.digest) && (await this.accounts.find(username, run));
      return account && account.sessionStamp === invitation.stamp ? account : undefined;
    };
    if (
      !(await this.lockout.attempt(
        username,
        caller.address,
        async () => (await findInvitedAccount()) !== undefined,
      ))
    )
      throw wrongSecret();
    const passwordHash = await hashNewPassword(password, username);
    await this.vault.change(async (run) => {
      const account = await findInvitedAccount(run);
      if (!account) throw wrongSecret();
      await this.#invitations.delete(run, nameKey(username));
      const changed = { ...account, ...newStamps(), passwordHash, updatedAt: new Date().toISOString() };
      await this.accounts.save(run, { ...caller, name: account.username }, changed, {
        action: 'password-changed',
      });
    });
  }

  /** Does nothing if the user has no local account, as when only an identity provider knows them. */
  setRole(run: Run, actor: Actor, username: string, role: string, isGranted: boolean): Promise<void> {
    return this.#change(
      run,
      actor,
      username,
      `${isGranted ? 'Given' : 'No longer'} ${role}.`,
      ({ roles }) => ({
        roles: isGranted ? unique([...roles, role]).sort() : roles.filter((other) => other !== role),
      }),
    );
  }

  /**
   * Sets the password, and revokes the account's sessions and tokens.
   * An administrator's password can be set only through `/v1/users`.
   */
  async setPassword(run: Run, actor: Actor, username: string, password: string): Promise<void> {
    const passwordHash = await hashNewPassword(password, username);
    await this.#change(run, actor, username, 'New password.', (account) => {
      if (isAdministrator(account))
        throw new ApiError('INVALID_REQUEST', "Change an administrator's password with PUT /v1/users.");
      return { passwordHash, ...newStamps() };
    });
  }

  async #change(
    run: Run,
    actor: Actor,
    username: string,
    detail: string,
    change: (account: Account) => Partial<Account>,
  ) {
    const account = await this.accounts.find(username, run);
    if (!account) return;
    const changed = { ...account, ...change(account), updatedAt: new Date().toISOString() };
    await this.accounts.save(run, actor, changed, { action: 'user-updated', detail });
  }
}

const wrongSecret = () =>
  new ApiError(
    'INVALID_CREDENTIALS',
    'The secret is wrong, used, or more than a week old. An administrator can set the password.',
  );

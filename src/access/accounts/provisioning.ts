import { randomBytes } from 'node:crypto';
import { now } from '../../mosip/protocol/index.js';
import {
  ApiError,
  type Caller,
  type Run,
  type SealedRecords,
  unique,
  type Vault,
} from '../../platform/index.js';
import type { Actor } from '../audit/audit.js';
import { digestOf, matchesDigest } from '../auth/principal.js';
import type { Lockout } from '../sessions/lockout.js';
import { type Account, freshStamps, nameKey, newAccount } from './account.js';
import { type Accounts, isAdministrator } from './accounts.js';
import { hashNewPassword } from './passwords.js';

interface Invitation {
  digest: string;
  /** The account's session stamp, so that any new password ends the invitation. */
  stamp: string;
}

const INVITATION_MS = 7 * 86_400_000;

/** Accounts that another module makes and changes, inside its own `Vault.change`. */
export class Enrolment {
  readonly #invitations: SealedRecords<Invitation>;

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
    private readonly lockout: Lockout,
  ) {
    this.#invitations = vault.records('invitation');
  }

  /** `local` is the name under which the `cadre` command acts. */
  async isTaken(run: Run, username: string): Promise<boolean> {
    return nameKey(username) === 'local' || (await this.accounts.find(username, run)) !== undefined;
  }

  /** Without a password, gives the secret with which its owner sets one. */
  async open(run: Run, actor: Actor, username: string, role: string, password?: string | null) {
    const account = newAccount(username, password ? await hashNewPassword(password, username) : undefined, [
      role,
    ]);
    await this.accounts.save(run, actor, account, { action: 'user-created', detail: `Roles: ${role}.` });
    if (password) return null;
    const [secret, expiresAt] = [
      randomBytes(24).toString('hex'),
      new Date(Date.now() + INVITATION_MS).toISOString(),
    ];
    const invitation = { digest: digestOf(secret), stamp: account.sessionStamp };
    await this.#invitations.put(run, nameKey(username), invitation, { expiresAt });
    return secret;
  }

  /** Guesses count as wrong passwords do. */
  async setFirstPassword(caller: Caller, username: string, secret: string, password: string): Promise<void> {
    const invited = async (run?: Run) => {
      const invitation = await this.#invitations.get(nameKey(username), run);
      const account =
        invitation && matchesDigest(secret, invitation.digest) && (await this.accounts.find(username, run));
      return account && account.sessionStamp === invitation.stamp ? account : undefined;
    };
    if (!(await this.lockout.attempt(username, caller.address, async () => (await invited()) !== undefined)))
      throw wrongSecret();
    const passwordHash = await hashNewPassword(password, username);
    await this.vault.change(async (run) => {
      const account = await invited(run);
      if (!account) throw wrongSecret();
      await this.#invitations.delete(run, nameKey(username));
      const changed = { ...account, ...freshStamps(), passwordHash, updatedAt: now() };
      await this.accounts.save(run, { ...caller, name: account.username }, changed, {
        action: 'password-changed',
      });
    });
  }

  /** Does nothing for a name that only an identity provider knows. */
  setRole(run: Run, actor: Actor, username: string, role: string, isHeld: boolean): Promise<void> {
    return this.#change(run, actor, username, `${isHeld ? 'Given' : 'No longer'} ${role}.`, ({ roles }) => ({
      roles: isHeld ? unique([...roles, role]).sort() : roles.filter((other) => other !== role),
    }));
  }

  /** Ends the account's sessions and tokens, and gives it this password. An administrator's is left to `/v1/users`. */
  async setPassword(run: Run, actor: Actor, username: string, password: string): Promise<void> {
    const passwordHash = await hashNewPassword(password, username);
    await this.#change(run, actor, username, 'New password.', (account) => {
      if (isAdministrator(account))
        throw new ApiError('INVALID_REQUEST', "Change an administrator's password with PUT /v1/users.");
      return { passwordHash, ...freshStamps() };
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
    const changed = { ...account, ...change(account), updatedAt: now() };
    await this.accounts.save(run, actor, changed, { action: 'user-updated', detail });
  }
}

const wrongSecret = () =>
  new ApiError(
    'INVALID_CREDENTIALS',
    'The secret is wrong, used, or more than a week old. An administrator can set the password.',
  );

import { randomUUID } from 'node:crypto';
import { type Run, type SealedRecords, SharedLookups, type Vault } from '../../platform/index.js';
import type { Account } from '../accounts/account.js';
import type { Accounts } from '../accounts/accounts.js';
import { notSignedIn, type Principal } from '../auth/principal.js';
import type { AuthSettings } from '../settings.js';
import { SessionTokens } from './session-token.js';

interface Session {
  id: string;
  username: string;
  stamp: string;
  /** Tokens are never renewed beyond this time. */
  endsAt: string;
}

/** A session is a sealed record. Its short-lived tokens only refer to it, so deleting it revokes them all at once. */
export class Sessions {
  readonly #records: SealedRecords<Session>;
  readonly #tokens: SessionTokens;
  readonly #lookups = new SharedLookups<Principal>();

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
    private readonly settings: AuthSettings,
  ) {
    this.#records = vault.records('session');
    this.#tokens = new SessionTokens(vault.keyring);
  }

  /** Returns the session's first token. */
  async start(run: Run, { username, sessionStamp }: Account): Promise<string> {
    const endsAt = new Date(Date.now() + this.settings.sessionSeconds * 1000).toISOString();
    const session = { id: randomUUID(), username, stamp: sessionStamp, endsAt };
    await this.#records.put(run, session.id, session, { expiresAt: endsAt });
    return this.#sign(session);
  }

  end(run: Run, id: string): Promise<void> {
    return this.#records.delete(run, id);
  }

  async authenticate(token: string): Promise<Principal> {
    const { sid, sub } = this.#tokens.verify(token);
    return this.#lookups.get(sid, async () => {
      const { session, roles } = await this.#getCurrent(sid, sub);
      return {
        name: session.username,
        via: 'session',
        credentialId: sid,
        roles,
        freshToken: this.#sign(session),
      };
    });
  }

  /** Throws if the session has ended. */
  async currentRoles(run: Run, id: string, username: string): Promise<readonly string[]> {
    return (await this.#getCurrent(id, username, run)).roles;
  }

  async #getCurrent(id: string, username: string, run?: Run) {
    const [account, session] = await this.accounts.findWith(username, this.#records, id, run);
    if (!session || !account?.active || account.sessionStamp !== session.stamp) {
      throw notSignedIn('This session has ended. Sign in again.');
    }
    return { session, roles: account.roles };
  }

  #sign({ id, username, endsAt }: Session): string {
    const now = Date.now();
    const expiry = Math.min(now + this.settings.tokenSeconds * 1000, Date.parse(endsAt));
    const times = { iat: Math.floor(now / 1000), exp: Math.ceil(expiry / 1000) };
    return this.#tokens.sign({ sid: id, sub: username, ...times });
  }
}

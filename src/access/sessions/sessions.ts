import { randomUUID } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import type { Run, SealedRecords, Vault } from '../../platform/index.js';
import type { Account } from '../accounts/account.js';
import type { Accounts } from '../accounts/accounts.js';
import { notSignedIn, type Principal } from '../auth/principal.js';
import type { AuthSettings } from '../settings.js';

interface Session {
  id: string;
  username: string;
  stamp: string;
  /** Tokens are never renewed beyond this time. */
  endsAt: string;
}

const ALGORITHM = 'HS256';

export const SESSION_TOKEN_TYPE = 'cadre-session+jwt';

/** A session is a sealed record. Its short-lived tokens only refer to it, so deleting it revokes them all at once. */
export class Sessions {
  readonly #records: SealedRecords<Session>;

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
    private readonly settings: AuthSettings,
  ) {
    this.#records = vault.records('session');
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
    const session = await this.#records.get(await this.#verifiedSessionId(token));
    const account = session && (await this.accounts.find(session.username));
    if (!session || !account?.active || account.sessionStamp !== session.stamp) {
      throw notSignedIn('This session has ended. Sign in again.');
    }
    const { username, roles } = account;
    return {
      name: username,
      via: 'session',
      credentialId: session.id,
      roles,
      freshToken: await this.#sign(session),
    };
  }

  #sign({ id, username, endsAt }: Session): Promise<string> {
    const key = this.vault.keyring.current;
    const expiry = Math.min(Date.now() + this.settings.tokenSeconds * 1000, Date.parse(endsAt));
    return new SignJWT({ sid: id })
      .setProtectedHeader({ alg: ALGORITHM, typ: SESSION_TOKEN_TYPE, kid: key.id })
      .setSubject(username)
      .setIssuedAt()
      .setExpirationTime(Math.ceil(expiry / 1000))
      .sign(key.signing);
  }

  async #verifiedSessionId(token: string): Promise<string> {
    const { keyring } = this.vault;
    try {
      const keyFor = ({ kid }: { kid?: string }) => (keyring.find(kid) ?? keyring.current).signing;
      const checks = { algorithms: [ALGORITHM], typ: SESSION_TOKEN_TYPE, requiredClaims: ['exp', 'sid'] };
      return (await jwtVerify<{ sid: string }>(token, keyFor, checks)).payload.sid;
    } catch (error) {
      throw notSignedIn(
        error instanceof errors.JWTExpired ? 'The token has expired. Sign in again.' : undefined,
      );
    }
  }
}

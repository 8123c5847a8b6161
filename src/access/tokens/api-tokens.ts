import { randomBytes } from 'node:crypto';
import type { Schemas } from '../../contract/index.js';
import { ApiError, type Caller, quoted, type SealedRecords, type Vault } from '../../platform/index.js';
import type { Account } from '../accounts/account.js';
import type { Accounts } from '../accounts/accounts.js';
import type { Audit } from '../audit/audit.js';
import { digestOf, matchesDigest } from '../auth/digest.js';
import { notSignedIn, type Principal } from '../auth/principal.js';
import type { Roles } from '../roles.js';

interface TokenRecord {
  details: Schemas['ApiToken'];
  /** The hash of the whole token. The token itself is not stored. */
  digest: string;
  stamp: string;
}

export type TokenRequest = Pick<Schemas['ApiToken'], 'name' | 'roles' | 'expiresAt'>;

/** The prefix lets Cadre and secret scanners recognise an API token. */
export const API_TOKEN_PREFIX = 'cadre_';

/** Credentials for scripts, written `cadre_<id>_<secret>`. */
export class ApiTokens {
  readonly #records: SealedRecords<TokenRecord>;

  constructor(
    private readonly vault: Vault,
    private readonly accounts: Accounts,
    private readonly roles: Roles,
    private readonly audit: Audit,
  ) {
    this.#records = vault.records('api-token');
  }

  create(caller: Caller, { username, tokenStamp }: Account, request: TokenRequest) {
    const id = randomBytes(8).toString('hex');
    const token = `${API_TOKEN_PREFIX}${id}_${randomBytes(24).toString('hex')}`;
    const details = { id, ...request, username, createdAt: new Date().toISOString() };
    const indexFields = { tags: [tokenStamp], order: details.createdAt, expiresAt: details.expiresAt };
    return this.vault.change(async (run) => {
      await this.#records.put(run, id, { details, digest: digestOf(token), stamp: tokenStamp }, indexFields);
      await this.audit.record(
        caller,
        { action: 'token-created', target: username, detail: describe(details) },
        run,
      );
      return { ...details, token };
    }, caller.idempotency);
  }

  async listOf({ tokenStamp }: Account): Promise<Schemas['ApiToken'][]> {
    return (await this.#records.list({ tags: [tokenStamp] })).values.map(({ details }) => details);
  }

  revoke(caller: Caller, id: string): Promise<void> {
    return this.vault.change(async (run) => {
      const details = (await this.#records.get(id, run))?.details;
      const isOwner = ['session', 'token'].includes(caller.via) && caller.name === details?.username;
      // Another user's token is reported as not found, so that token ids cannot be probed.
      if (!details || !(isOwner || caller.permissions.includes('users:manage'))) {
        throw new ApiError('NOT_FOUND', 'There is no such token. It may have expired, or been revoked.');
      }
      await this.#records.delete(run, id);
      await this.audit.record(
        caller,
        { action: 'token-revoked', target: details.username, detail: describe(details) },
        run,
      );
    }, caller.idempotency);
  }

  async authenticate(token: string): Promise<Principal> {
    const record = await this.#records.get(token.split('_', 2)[1] ?? '');
    const account =
      record && matchesDigest(token, record.digest)
        ? await this.accounts.find(record.details.username)
        : undefined;
    if (!record || !account?.active || account.tokenStamp !== record.stamp) {
      throw notSignedIn('The API token is not valid. It may have expired, or been revoked.');
    }
    // The caller gets only the roles that both the token's roles and the owner's current roles cover.
    const both = [record.details.roles, account.roles];
    const roles = this.roles
      .known(both.flat())
      .filter((role) => both.every((held) => this.roles.covers(held, role)));
    return { name: account.username, via: 'token', credentialId: record.details.id, roles };
  }
}

function describe({ id, name, roles, expiresAt }: Schemas['ApiToken']): string {
  return `${quoted(name)} (${id}), as ${roles.join(', ') || 'no role'}, until ${expiresAt}.`;
}

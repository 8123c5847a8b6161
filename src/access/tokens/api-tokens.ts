import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type Caller,
  quoted,
  type Run,
  type SealedRecords,
  type Vault,
  SharedLookups,
} from '../../platform/index.js';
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
  readonly #lookups = new SharedLookups<[Account | undefined, TokenRecord | undefined]>();
  /** A token's owner never changes, so remembering it lets one statement read both the token and the account. */
  readonly #owners = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    vault: Vault,
    private readonly accounts: Accounts,
    private readonly roles: Roles,
    private readonly audit: Audit,
  ) {
    this.#records = vault.records('api-token');
  }

  async create(run: Run, caller: Caller, { username, tokenStamp }: Account, request: TokenRequest) {
    const id = randomBytes(8).toString('hex');
    const token = `${API_TOKEN_PREFIX}${id}_${randomBytes(24).toString('hex')}`;
    const details = { id, ...request, username, createdAt: new Date().toISOString() };
    const indexFields = { tags: [tokenStamp], order: details.createdAt, expiresAt: details.expiresAt };
    await this.#records.put(run, id, { details, digest: digestOf(token), stamp: tokenStamp }, indexFields);
    await this.audit.record(
      caller,
      { action: 'token-created', target: username, detail: describe(details) },
      run,
    );
    return { ...details, token };
  }

  async listOf({ tokenStamp }: Account): Promise<Schemas['ApiToken'][]> {
    return (await this.#records.list({ tags: [tokenStamp] })).values.map(({ details }) => details);
  }

  async revoke(run: Run, caller: Caller, id: string): Promise<void> {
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
  }

  async authenticate(token: string): Promise<Principal> {
    const id = token.split('_', 2)[1] ?? '';
    const [account, record] = await this.#lookups.get(id, () => this.#lookUp(id));
    return this.#principalOf(account, record && matchesDigest(token, record.digest) ? record : undefined);
  }

  /** Throws if the token has expired or been revoked. */
  async currentRoles(run: Run, id: string, username: string): Promise<readonly string[]> {
    return this.#principalOf(...(await this.accounts.findWith(username, this.#records, id, run))).roles;
  }

  async #lookUp(id: string): Promise<[Account | undefined, TokenRecord | undefined]> {
    const owner = this.#owners.get(id) ?? (await this.#records.get(id))?.details.username;
    if (owner === undefined) return [undefined, undefined];
    this.#owners.set(id, owner);
    return this.accounts.findWith(owner, this.#records, id);
  }

  #principalOf(account: Account | undefined, record: TokenRecord | undefined): Principal {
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

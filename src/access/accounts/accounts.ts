import { ApiError, quoted, type Run, type SealedRecords, type Vault } from '../../platform/index.js';
import type { Actor, Audit, AuditEntry } from '../audit/audit.js';
import { ADMIN } from '../roles.js';
import { type Account, nameKey } from './account.js';

/** The sealed accounts. Each change must run inside `Vault.change`, which also records it in the audit log. */
export class Accounts {
  readonly #records: SealedRecords<Account>;

  constructor(
    vault: Vault,
    private readonly audit: Audit,
  ) {
    this.#records = vault.records('account');
  }

  find(username: string, run?: Run): Promise<Account | undefined> {
    return this.#records.get(nameKey(username), run);
  }

  /** Reads a credential's record and its owner's account in a single statement. */
  findWith<Credential>(username: string, credentials: SealedRecords<Credential>, id: string, run?: Run) {
    return this.#records.getWith(nameKey(username), credentials, id, run);
  }

  async get(username: string, run?: Run): Promise<Account> {
    const account = await this.find(username, run);
    if (!account) throw new ApiError('NOT_FOUND', `There is no user ${quoted(username)}.`);
    return account;
  }

  async all(run?: Run): Promise<Account[]> {
    return (await this.#records.list({}, run)).values.sort((a, b) =>
      a.username.localeCompare(b.username, 'en'),
    );
  }

  async create(run: Run, actor: Actor, account: Account): Promise<Account> {
    const taken = await this.find(account.username, run);
    if (taken) throw new ApiError('ALREADY_EXISTS', `The user ${quoted(taken.username)} exists already.`);
    return this.save(run, actor, account, { action: 'user-created', detail: `Roles: ${roleList(account)}.` });
  }

  async update(
    run: Run,
    actor: Actor,
    username: string,
    action: AuditEntry['action'],
    change: Partial<Account>,
  ): Promise<Account> {
    const before = await this.get(username, run);
    const after = { ...before, ...change, updatedAt: new Date().toISOString() };
    if (isAdministrator(before) && !isAdministrator(after))
      await this.#assertAnotherAdministrator(run, before);
    return this.save(run, actor, after, { action, detail: describeChanges(before, after) });
  }

  async save(run: Run, actor: Actor, account: Account, entry: AuditEntry): Promise<Account> {
    await this.#records.put(run, nameKey(account.username), account);
    await this.audit.record(actor, { ...entry, target: account.username }, run);
    return account;
  }

  async delete(run: Run, actor: Actor, { username }: Account): Promise<void> {
    await this.#records.delete(run, nameKey(username));
    await this.audit.record(actor, { action: 'user-deleted', target: username }, run);
  }

  async #assertAnotherAdministrator(run: Run, { username }: Account): Promise<void> {
    if ((await this.all(run)).some((other) => other.username !== username && isAdministrator(other))) return;
    const message = `${quoted(username)} is the last active administrator. Give another user the role ADMIN first.`;
    throw new ApiError('LAST_ADMINISTRATOR', message);
  }
}

export function isAdministrator({ active, roles }: Account): boolean {
  return active && roles.includes(ADMIN);
}

function roleList({ roles }: Account): string {
  return roles.join(', ') || 'none';
}

function describeChanges(before: Account, after: Account): string | undefined {
  const sentences = [
    roleList(before) !== roleList(after) && `Roles: ${roleList(before)} to ${roleList(after)}.`,
    before.passwordHash !== after.passwordHash && 'New password.',
    !before.singleSignOn !== !after.singleSignOn &&
      `${after.singleSignOn ? 'Linked to' : 'No longer linked to'} single sign-on.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

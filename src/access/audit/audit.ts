import { randomBytes } from 'node:crypto';
import type { Schemas } from '../../contract/index.js';
import type { Caller, Run, SealedRecords, Vault } from '../../platform/index.js';
import { nameKey } from '../accounts/account.js';
import { RefusalQuota } from './refusal-quota.js';

export type Actor = Pick<Caller, 'name' | 'via' | 'address' | 'requestId'>;

export interface AuditEntry {
  action: Schemas['AuditAction'];
  target?: string;
  detail?: string;
}

export interface AuditQuery {
  actor?: string;
  target?: string;
  action?: AuditEntry['action'];
  since?: string;
  before?: string;
  limit: number;
}

/** The actor of start-up and of the `cadre user` command, which need the secret key and a shell but no account. */
export const LOCAL_ACTOR: Actor = { name: null, via: 'local', address: null, requestId: null };

/** Records who did what, and when. Events are sealed because they contain user names and IP addresses. */
export class Audit {
  readonly #events: SealedRecords<Schemas['AuditEvent']>;
  readonly #refusalQuota = new RefusalQuota();
  #sequence = 0;

  constructor(private readonly vault: Vault) {
    this.#events = vault.records('audit');
  }

  /** Given `run`, the event is committed or rolled back together with the action that it records. */
  async record(
    { name, via, address, requestId }: Actor,
    { action, target, detail }: AuditEntry,
    run?: Run,
  ): Promise<void> {
    const at = new Date().toISOString();
    // Ids sort by time, and within one millisecond in the order in which this instance recorded the events.
    const id = `${at}-${String(this.#sequence++).padStart(9, '0')}-${randomBytes(4).toString('hex')}`;
    const event = {
      id,
      at,
      action,
      actor: name,
      via,
      address,
      requestId,
      target: target ?? null,
      detail: detail ?? null,
    };
    const put = (transaction: Run) =>
      this.#events.put(transaction, id, event, { order: id, tags: tagsOf(event) });
    await (run ? put(run) : this.vault.write(put));
  }

  /** Records a refusal or a failed sign-in, unless its quota is used up. Similar refusals have the same `topic`. */
  async recordRefusal(actor: Actor, topic: string, entry: AuditEntry): Promise<void> {
    const notice = this.#refusalQuota.take(actor, topic, entry.action === 'sign-in-failed');
    if (notice !== undefined)
      await this.record(actor, { ...entry, detail: `${entry.detail ?? ''}${notice}` });
  }

  /** Returns the function with which a module's routes audit the writes that they refuse. */
  refusalRecorder(action: AuditEntry['action']) {
    return (actor: Actor, route: string, reason: string) =>
      this.recordRefusal(actor, route, { action, detail: `${route}: ${reason}` });
  }

  list({ since, before, limit, ...filters }: AuditQuery) {
    return this.#events.list({ tags: tagsOf(filters), from: since, before, limit });
  }
}

/** Audits the action of a command that works on the database directly, without a server. */
export function recordLocalAction(vault: Vault, entry: AuditEntry): Promise<void> {
  return new Audit(vault).record(LOCAL_ACTOR, entry);
}

function tagsOf({
  actor,
  target,
  action,
}: {
  actor?: string | null;
  target?: string | null;
  action?: string;
}): string[] {
  return Object.entries({ actor, target, action }).flatMap(([field, value]) =>
    value ? `${field}:${nameKey(value)}` : [],
  );
}

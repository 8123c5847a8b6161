import { randomBytes } from 'node:crypto';
import type { Schemas } from '../../contract/index.js';
import type { Caller, Run, SealedRecords, Vault } from '../../platform/index.js';
import { nameKey } from '../accounts/account.js';

export type Actor = Pick<Caller, 'name' | 'via' | 'address' | 'requestId'>;

export interface Act {
  action: Schemas['AuditAction'];
  target?: string;
  detail?: string;
}

export interface AuditQuery {
  actor?: string;
  target?: string;
  action?: Act['action'];
  since?: string;
  before?: string;
  limit: number;
}

/** Whoever has the secret key and a shell: start-up, and the `cadre user` command. */
export const THIS_MACHINE: Actor = { name: null, via: 'local', address: null, requestId: null };

const LIKE_REFUSALS_A_MINUTE = 10;

/** Who did what, and when. Events are sealed, since they name people and their addresses. */
export class Audit {
  readonly #events: SealedRecords<Schemas['AuditEvent']>;
  readonly #refusals = new Map<string, number>();
  #minute = 0;
  #sequence = 0;

  constructor(private readonly vault: Vault) {
    this.#events = vault.records('audit');
  }

  /** With `run`, the event stands or falls with the act's own transaction. */
  async record(
    { name, via, address, requestId }: Actor,
    { action, target, detail }: Act,
    run?: Run,
  ): Promise<void> {
    const at = new Date().toISOString();
    // Sorts by time, and within a millisecond by the order of this instance's events.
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
    const put = (inside: Run) => this.#events.put(inside, id, event, { order: id, tags: tagsOf(event) });
    await (run ? put(run) : this.vault.write(put));
  }

  /** Anyone can be refused as often as they like, so repeats are capped, or they could fill the disk. */
  async recordRefusal(actor: Actor, what: string, act: Act): Promise<void> {
    const minute = Math.floor(Date.now() / 60_000);
    if (minute !== this.#minute) this.#refusals.clear();
    this.#minute = minute;
    const likeness = JSON.stringify([actor.address, actor.name, what]);
    const count = (this.#refusals.get(likeness) ?? 0) + 1;
    this.#refusals.set(likeness, count);
    if (count > LIKE_REFUSALS_A_MINUTE) return;
    const last = count === LIKE_REFUSALS_A_MINUTE ? ' More like it this minute are not recorded.' : '';
    await this.record(actor, { ...act, detail: `${act.detail ?? ''}${last}` });
  }

  /** For a module whose routes audit the writes that they refuse. */
  refusals(action: Act['action']) {
    return (actor: Actor, route: string, reason: string) =>
      this.recordRefusal(actor, route, { action, detail: `${route}: ${reason}` });
  }

  list({ since, before, limit, ...filters }: AuditQuery) {
    return this.#events.list({ tags: tagsOf(filters), from: since, before, limit });
  }
}

/** For a command that works on the database directly. */
export function recordLocalAct(vault: Vault, act: Act): Promise<void> {
  return new Audit(vault).record(THIS_MACHINE, act);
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

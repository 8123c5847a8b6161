import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Graph } from '../graph/graph.js';
import type { Run } from '../graph/run.js';
import { statement } from '../graph/statements.js';

/** Where a log stands. Revisions can be compared only within an epoch, which a new or restored log changes. */
export interface Head {
  epoch: string;
  revision: number;
  /** Counts direct edits that were taken back before they could be logged. A read may have seen them. */
  unloggedEdits: number;
}

const HEAD = statement<Head & { writer: string | null }>('platform/log-head');
const SETTLE = statement<Head & { leased: boolean }>('platform/log-settle');
const ADVANCE = statement<{ isLeasedToOthers: boolean }>('platform/log-advance');

/** Every instance on a database must agree on this, so it is no setting. */
export const READ_LEASE_MS = 250;
/** For clocks that run at slightly different rates, and timers that fire early. */
const MARGIN_MS = 5;
/** How long before it ends a lease is renewed. */
const RENEWAL_LEAD_MS = 50;
/** After another instance's write more are likely, and each would have to wait out a lease. */
const RESTRAINT_MS = 2000;

export const isSameHead = (one: Head, other: Head) =>
  one.epoch === other.epoch && one.revision === other.revision && one.unloggedEdits === other.unloggedEdits;

/**
 * What this instance knows of a log's head. While it holds a read lease no other instance commits, so it need not
 * ask. A lease is the instance's name on the Log node; a writer that finds one waits it out, holding the node's lock
 * so that it cannot be renewed. No two clocks are ever compared.
 */
export class HeadWatch {
  readonly #instance = randomUUID();
  readonly #look = shared(() => this.#lookNow());
  readonly #settle = shared(() => this.settleIn(this.graph.onLeader));
  #known: Head | undefined;
  #leasedUntil = 0;
  #wantedUntil = 0;
  #restrainedUntil = 0;
  /** The commit that this instance has under way. */
  #commit: { from: Head; to: Head } | undefined;
  #commitsEnded = 0;

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
    private readonly createLog: () => Promise<unknown>,
  ) {}

  /** The last head that was seen whole. It may be old. */
  get known(): Head | undefined {
    return this.#known;
  }

  /** Takes or renews the lease, in the background. */
  expectReads(): void {
    const now = performance.now();
    const isDue = now > this.#wantedUntil - RENEWAL_LEAD_MS && now > this.#restrainedUntil;
    if (!isDue || this.#commit) return;
    this.#wantedUntil = now + READ_LEASE_MS;
    // Without a lease each read asks for itself, and so meets the failure too.
    this.#settle().catch(() => undefined);
  }

  /** At least as new as every acknowledged write. It never waits, so its last commit may still be under way. */
  async newest(): Promise<Head> {
    return this.#leased() ?? this.#look();
  }

  /** The head at a moment when no commit is under way. */
  async still(): Promise<Head> {
    return this.#leased() ?? this.#settle();
  }

  /** While this instance is committing, the head before that: it holds every acknowledged write. */
  async beforeOwnCommit(): Promise<Head | undefined> {
    const from = this.#commit?.from;
    return from && isSameHead(from, await this.#look()) ? from : undefined;
  }

  /** As `still`, and holds commits back until the transaction of `run` ends. */
  async settleIn(run: Run): Promise<Head> {
    const [askedAt, commitsEnded, known] = [performance.now(), this.#commitsEnded, this.#known];
    const wantsLease = askedAt < this.#wantedUntil && askedAt > this.#restrainedUntil;
    const [row] = await run(SETTLE, {
      log: this.log,
      reader: wantsLease ? this.#instance : null,
      revision: known?.revision ?? null,
    });
    const head = row ? headOf(row) : await this.#lookNow();
    // An answer that this instance's own commit has overtaken must not put the head back.
    if (this.#commit || commitsEnded !== this.#commitsEnded || known !== this.#known) return head;
    if (known && head.revision > known.revision) this.#restrainedUntil = performance.now() + RESTRAINT_MS;
    if (!known || !isSameHead(known, head)) this.#known = head;
    if (row?.leased) this.#leasedUntil = askedAt + READ_LEASE_MS;
    return head;
  }

  /** The last step of a write's transaction. `endCommit` must follow once that has ended. */
  async beginCommit(run: Run, from: Head, to: Head, at: string): Promise<void> {
    this.#commit = { from, to };
    const [row] = await run(ADVANCE, { log: this.log, writer: this.#instance, at, ...to });
    if (row?.isLeasedToOthers) await sleep(READ_LEASE_MS + MARGIN_MS);
  }

  /** A commit that seems to have failed may have gone through. */
  endCommit(succeeded: boolean): void {
    if (!this.#commit) return;
    if (succeeded) this.#known = this.#commit.to;
    else this.#leasedUntil = 0;
    this.#commit = undefined;
    this.#commitsEnded += 1;
  }

  #leased(): Head | undefined {
    return !this.#commit && performance.now() < this.#leasedUntil ? this.#known : undefined;
  }

  async #lookNow(): Promise<Head> {
    // A cluster's follower may be behind. The leader's bookmark also makes later reads wait for this head.
    const [row] = await this.graph.onLeader(HEAD, { log: this.log });
    if (!row) return this.createLog().then(() => this.#lookNow());
    return this.#commit && row.writer === this.#instance ? this.#commit.from : headOf(row);
  }
}

export function headOf({ epoch, revision, unloggedEdits }: Head): Head {
  return { epoch, revision, unloggedEdits };
}

/** Callers share the next run that has not yet begun. However many wait, they hold one connection. */
function shared<Value>(ask: () => Promise<Value>): () => Promise<Value> {
  const oneAtATime = pLimit(1);
  let next: Promise<Value> | undefined;
  return () =>
    (next ??= oneAtATime(() => {
      next = undefined;
      return ask();
    }));
}

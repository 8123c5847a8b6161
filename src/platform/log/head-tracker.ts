import { setTimeout as sleep } from 'node:timers/promises';
import type { Graph } from '../graph/graph.js';
import { statement } from '../graph/statements.js';
import { SharedLookups } from '../shared-lookups.js';
import { type Head, headOf } from './head.js';
import type { HeadReuse } from './head-reuse.js';

const HEAD = statement<Head & { readable: number }>('platform/log-head');
const CONFIRM = statement('platform/log-confirm');
export const SETTLE = statement<Head>('platform/log-settle');

/** A small commit takes a few milliseconds, so a lock that is held for longer than this belongs to a large one. */
const SMALL_COMMIT_MS = 25;

/**
 * Finds the head of a log. Every head that it returns is complete, which means that Neo4j has applied the whole
 * commit of its revision. It is also fresh: it includes every write that was acknowledged before the call.
 */
export class HeadTracker {
  /** The last complete head that this instance has seen or written. It may be out of date. */
  lastSeen: Head | undefined;
  readonly #lookups = new SharedLookups<Head>();
  #isBlocked = false;

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
    private readonly reuse: HeadReuse,
    private readonly createLog: () => Promise<unknown>,
  ) {}

  /** True while a long commit is known to be under way. */
  get isBlocked(): boolean {
    return this.#isBlocked;
  }

  /** Never waits for a writer, nor for a large commit. */
  async current(): Promise<Head> {
    return (
      this.reuse.take() ?? this.#lookups.get('current', async () => this.reuse.take() ?? this.#queryCurrent())
    );
  }

  /** Waits until no commit is under way. */
  settled(): Promise<Head> {
    return this.#lookups.get('settled', () => this.#querySettled());
  }

  /** Like `settled`, but gives undefined rather than wait for a long commit. */
  async settledUnlessBlocked(): Promise<Head | undefined> {
    const settled = this.settled();
    let isSettled = false;
    // The lock-free query tells a blocked statement from a slow machine, on which both would be late.
    const timeout = sleep(SMALL_COMMIT_MS).then(async () => {
      if (!isSettled) await this.#lookups.get('probe', () => this.#queryCurrent());
      if (!isSettled) this.#isBlocked = true;
      return undefined;
    });
    return Promise.race([
      settled.finally(() => {
        isSettled = true;
        this.#isBlocked = false;
      }),
      timeout,
    ]);
  }

  async #queryCurrent(): Promise<Head> {
    const askedAt = performance.now();
    // A cluster's follower may be behind. The leader's bookmark also makes later reads wait for this head.
    const [row] = await this.graph.onLeader(HEAD, { log: this.log, seen: this.lastSeen?.revision ?? 0 });
    if (!row) return this.createLog().then(() => this.#queryCurrent());
    const seen =
      this.lastSeen?.epoch === row.epoch && this.lastSeen.revision <= row.revision
        ? this.lastSeen.revision
        : 0;
    const head = { ...headOf(row), revision: Math.max(seen, row.readable) };
    // A pending revision's writer normally settles it. If that writer has died, this finds the revision complete.
    if (head.revision < row.revision) this.settled().catch(() => undefined);
    if (head.revision > seen) await this.graph.onLeader(CONFIRM, { log: this.log, revision: head.revision });
    this.reuse.remember(head, askedAt);
    return (this.lastSeen = head);
  }

  async #querySettled(): Promise<Head> {
    const [head] = await this.graph.onLeader(SETTLE, { log: this.log });
    return head ? (this.lastSeen = head) : this.createLog().then(() => this.#querySettled());
  }
}

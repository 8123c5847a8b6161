import { setTimeout as sleep } from 'node:timers/promises';
import type { Graph } from '../graph/graph.js';
import { statement } from '../graph/statements.js';
import { SharedLookups } from '../shared-lookups.js';
import { type Head, headOf } from './head.js';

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
    private readonly createLog: () => Promise<unknown>,
  ) {}

  /** True while a long commit is known to be under way. */
  get isBlocked(): boolean {
    return this.#isBlocked;
  }

  /** Never waits for a writer, nor for a large commit. */
  current(): Promise<Head> {
    return this.#lookups.get('current', () => this.#queryCurrent());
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
      if (!isSettled) await this.current();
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

  /** Returns once the commit of this revision is complete, and lets readers on all instances use it. */
  async confirm(revision: number): Promise<void> {
    await this.graph.onLeader(CONFIRM, { log: this.log, revision });
  }

  async #queryCurrent(): Promise<Head> {
    // A cluster's follower may be behind. The leader's bookmark also makes later reads wait for this head.
    const [row] = await this.graph.onLeader(HEAD, { log: this.log });
    if (!row) return this.createLog().then(() => this.#queryCurrent());
    const seen =
      this.lastSeen?.epoch === row.epoch && this.lastSeen.revision <= row.revision
        ? this.lastSeen.revision
        : 0;
    const head = { ...headOf(row), revision: Math.max(seen, row.readable) };
    // A pending revision's writer normally confirms it. If that writer has died, this finds the revision complete.
    if (head.revision < row.revision) this.settled().catch(() => undefined);
    if (head.revision > seen) await this.confirm(head.revision);
    return (this.lastSeen = head);
  }

  async #querySettled(): Promise<Head> {
    const [head] = await this.graph.onLeader(SETTLE, { log: this.log });
    return head ? (this.lastSeen = head) : this.createLog().then(() => this.#querySettled());
  }
}

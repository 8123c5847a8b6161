import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Graph } from '../graph/graph.js';
import { statement } from '../graph/statements.js';
import type { Head } from './head.js';

const ANNOUNCE = statement('platform/log-announce-reuse');

/** Instances rely on each other to use the same number, so every release must keep it. */
const REUSE_MS = 10;
const ANNOUNCED_MS = 4000;
/** An instance counts on its announcement for less time than Neo4j does, in case their clocks run at different rates. */
const TRUSTED_MS = 3000;
const RENEW_AFTER_MS = 2000;
const BUSY_CALLS_PER_SECOND = 200;

/**
 * Lets a busy instance reuse a head for a few milliseconds, which nearly doubles the cached responses that it can send.
 * Reads stay fresh through a commit wait: while any instance has announced that it does so, the others acknowledge a
 * write only that long after its commit. The writer holds no lock by then, so the next write is not delayed.
 */
export class HeadReuse {
  readonly instance = randomUUID();
  #recent: { head: Head; askedAt: number } | undefined;
  /** A head that was asked for before this time is not reused. */
  #outdatedAt = -Infinity;
  #announcedAt = -Infinity;
  #isAnnouncing = false;
  #demand = { since: -Infinity, calls: 0 };

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
  ) {}

  /** A head that includes every acknowledged write, if one is at hand. */
  take(): Head | undefined {
    const now = performance.now();
    if (now - this.#demand.since > 1000) this.#demand = { since: now, calls: 0 };
    if (++this.#demand.calls > BUSY_CALLS_PER_SECOND && now - this.#announcedAt > RENEW_AFTER_MS)
      void this.#announce();
    const { head, askedAt = -Infinity } = this.#recent ?? {};
    const isFresh = now - askedAt < REUSE_MS && askedAt > this.#outdatedAt;
    return isFresh && now - this.#announcedAt < TRUSTED_MS ? head : undefined;
  }

  /** @param askedAt when the statement that read the head was sent */
  remember(head: Head, askedAt: number): void {
    this.#recent = { head, askedAt };
  }

  /** Resolves when no instance can reuse a head from before this instance's write. */
  async afterWrite(isReusedElsewhere: boolean): Promise<void> {
    const writtenAt = (this.#outdatedAt = performance.now());
    // A timer can fire a little early.
    while (isReusedElsewhere && performance.now() - writtenAt < REUSE_MS) await sleep(REUSE_MS / 2);
  }

  async #announce(): Promise<void> {
    if (this.#isAnnouncing) return;
    this.#isAnnouncing = true;
    const sentAt = performance.now();
    try {
      await this.graph.onLeader(ANNOUNCE, {
        log: this.log,
        instance: this.instance,
        milliseconds: ANNOUNCED_MS,
      });
      // A write that committed just before the announcement has not waited, so earlier heads cannot be reused.
      this.#outdatedAt = performance.now();
      this.#announcedAt = sentAt;
    } catch {
      // Until a later attempt succeeds, each read asks Neo4j, and reports its own failure.
    } finally {
      this.#isAnnouncing = false;
    }
  }
}

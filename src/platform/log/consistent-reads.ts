import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { ApiError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { Run } from '../graph/run.js';
import { type Head, isSameHead } from './head.js';
import { type HeadTracker, SETTLE } from './head-tracker.js';
import type { AtRevision } from './past.js';

/** The longest that a read may delay a commit. It is about what a short statement takes on a busy machine. */
const MAX_LOCK_MS = 50;
/** A read that takes longer than this, such as an export, no longer holds up the next. */
const MAX_TURN_MS = 50;
const RETRY_WINDOW_MS = 30_000;

export type AtHead<Value> = Head & { value: Value };
type GraphRead<Value> = (run: Run) => Promise<Value>;

/**
 * Reads that never show half of a write. Neo4j has no snapshot isolation, so a read of the graph is optimistic: it
 * counts only if the log's head is the same before and after it, and no commit is under way when it ends.
 */
export class ConsistentReads {
  readonly #oneLockAtATime = pLimit(1);
  readonly #oneReadAtATime = pLimit(1);

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
    private readonly heads: HeadTracker,
    private readonly areWritesQueued: () => boolean,
  ) {}

  /** For a read that the log can answer too. It waits for no commit, and no writer waits for it. */
  async withFallback<Value>(
    fromGraph: (run: Run, head: Head) => Promise<Value>,
    fromLog: (head: Head) => Promise<AtRevision<Value>>,
  ): Promise<AtHead<Value>> {
    const readLog = async () => {
      const head = await this.heads.current();
      return { ...head, ...(await fromLog(head)) };
    };
    // The graph would be read in vain, because commits follow each other without a gap.
    if (this.areWritesQueued()) return this.#inTurn(readLog);
    if (!this.heads.isBlocked) {
      const before = this.heads.lastSeen ?? (await this.heads.current());
      const outcome = await outcomeOf(fromGraph(this.graph.read, before));
      const after = await this.heads.settledUnlessBlocked();
      if (after && isSameHead(before, after)) return { ...after, value: outcome() };
    }
    return readLog();
  }

  /** Writes run one at a time. If all reads ran at once, each step of a write would wait for a step of every read. */
  async #inTurn<Value>(read: () => Promise<Value>): Promise<Value> {
    const { outcome } = await this.#oneReadAtATime(async () => {
      const outcome = outcomeOf(read());
      if (this.areWritesQueued()) await Promise.race([outcome, sleep(MAX_TURN_MS)]);
      return { outcome };
    });
    return (await outcome)();
  }

  /** For a read that only the graph can answer. It waits for a commit that it overlaps, and then runs again. */
  async withRetries<Value>(work: GraphRead<Value>): Promise<AtHead<Value>> {
    const before = this.heads.lastSeen ?? (await this.heads.settled());
    const outcome = await outcomeOf(work(this.graph.read));
    const after = await this.heads.settled();
    if (isSameHead(before, after)) return { ...after, value: outcome() };

    for (const deadline = performance.now() + RETRY_WINDOW_MS; performance.now() < deadline;) {
      const retry = await this.#oneLockAtATime(() => this.#startUnderLock(work));
      const outcome = await retry.outcome;
      if (retry.endedUnderLock || isSameHead(retry.head, await this.heads.settled()))
        return { ...retry.head, value: outcome() };
    }
    throw new ApiError(
      'UNAVAILABLE',
      'The data kept changing while this was read. Ask for less, or try again shortly.',
    );
  }

  /**
   * Under a steady stream of writes, even a short read would overlap one every time. So a retry starts while commits
   * are locked out. The lock is released after `MAX_LOCK_MS` at the latest, and a longer read goes on without it.
   */
  #startUnderLock<Value>(work: GraphRead<Value>) {
    return this.graph.transaction(async (run) => {
      const head = (await run(SETTLE, { log: this.log }))[0] ?? (await this.heads.settled());
      const outcome = outcomeOf(work(this.graph.read));
      const endedUnderLock = await Promise.race([outcome.then(() => true), sleep(MAX_LOCK_MS, false)]);
      return { head, outcome, endedUnderLock };
    });
  }
}

/**
 * Gives a function that returns the value or throws the error. An error counts only if the read was consistent,
 * because a commit that deletes what is being read can also make the read fail.
 */
async function outcomeOf<Value>(promise: Promise<Value>): Promise<() => Value> {
  const [result] = await Promise.allSettled([promise]);
  return () => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  };
}

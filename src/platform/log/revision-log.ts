import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Graph } from '../graph/graph.js';
import { commitFailure } from '../graph/graph-errors.js';
import { noIdempotency } from '../graph/idempotency.js';
import type { Run } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { type AtHead, ConsistentReads } from './consistent-reads.js';
import type { Head } from './head.js';
import { HeadReuse } from './head-reuse.js';
import { HeadTracker } from './head-tracker.js';
import { LogWriter } from './log-writer.js';
import { type AtRevision, Past } from './past.js';
import { resolveRevision } from './resolve-revision.js';

const DIRECT_EDITS_PENDING = statement<{ pending: boolean }>('platform/direct-edits-pending');
const FORMER_EPOCHS = statement<{ epoch: string }>('platform/log-former-epochs');

const POLL_MS = 250;

/**
 * One module's log: the whole state of each of its records after each write, in numbered revisions.
 * docs/contributors/log.md lists the invariants that its reads and writes keep.
 */
export class RevisionLog<State extends { uid: string }> {
  readonly past: Past<State>;
  readonly #reuse: HeadReuse;
  readonly #heads: HeadTracker;
  readonly #reads: ConsistentReads;
  /** Writers queue here first, because a writer that waits at the write gate in the database holds a connection. */
  readonly #writers = pLimit(1);
  #nextPoll: Promise<Head> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
  ) {
    this.past = new Past(log, graph.read);
    this.#reuse = new HeadReuse(graph, log);
    this.#heads = new HeadTracker(graph, log, this.#reuse, () =>
      graph.transaction((run) => LogWriter.enter(log, this.#reuse.instance, run)),
    );
    this.#reads = new ConsistentReads(graph, log, this.#heads, () => this.#writers.pendingCount > 0);
  }

  /** Runs `work` as one transaction, after every writer ahead of it on any instance. */
  async write<Value>(
    work: (writer: LogWriter<State>) => Promise<Value>,
    idempotency = noIdempotency,
  ): Promise<AtRevision<Value>> {
    const { written, mustWait } = await this.#writers(async () => {
      const { written, writer, isReplay } = await this.graph.transaction(async (run) => {
        const writer = await LogWriter.enter<State>(this.log, this.#reuse.instance, run);
        let isReplay = true;
        const written = await idempotency(run, async () => {
          isReplay = false;
          return { value: await work(writer), revision: writer.revision };
        });
        await writer.finish();
        return { written, writer, isReplay };
      });
      this.#heads.lastSeen = writer.head;
      // A revision must no longer be pending when it is acknowledged. A replay acknowledges an earlier write, whose
      // instance may have died before it could see to that.
      if (writer.isLarge || isReplay) {
        await this.#heads.settled().catch((error: unknown) => {
          throw commitFailure(error);
        });
      }
      return { written, mustWait: writer.isHeadReusedElsewhere || isReplay };
    });
    await this.#reuse.afterWrite(mustWait);
    return written;
  }

  /** Reads the graph as it stands at one revision. It may wait for a commit, and `work` may run more than once. */
  read<Value>(work: (run: Run) => Promise<Value>): Promise<AtHead<Value>> {
    return this.#reads.withRetries(work);
  }

  /**
   * The same without waiting. When `fromGraph` overlaps a commit, `fromLog` reads the same from the log, at the head
   * that it is given or at a later one.
   */
  readWithFallback<Value>(
    fromGraph: (run: Run, head: Head) => Promise<Value>,
    fromLog: (head: Head) => Promise<AtRevision<Value>>,
  ): Promise<AtHead<Value>> {
    return this.#reads.withFallback(fromGraph, fromLog);
  }

  /** Includes every acknowledged write, and the log can be read up to it. It waits for no writer. */
  head(): Promise<Head> {
    return this.#heads.current();
  }

  /** A head that this instance has seen, without asking Neo4j. It may be out of date. */
  get lastSeenHead(): Head | undefined {
    return this.#heads.lastSeen;
  }

  /** The head once no commit is under way, so that it includes every write that a read has seen a part of. */
  settledHead(): Promise<Head> {
    return this.#heads.settled();
  }

  /** The revision that stood at the revision, date or time that a request's `field` names. */
  async revisionAsOf(text: string, field: string): Promise<number> {
    const { revision: newest } = await this.head();
    return resolveRevision(text, field, 'end', { past: this.past, newest });
  }

  /** Waits for a revision after this one, from any instance. All callers share one poll of the database. */
  async headBeyond(revision: number, signal: AbortSignal): Promise<Head> {
    for (;;) {
      signal.throwIfAborted();
      const head = await (this.#nextPoll ??= sleep(POLL_MS)
        .then(() => this.head())
        .finally(() => (this.#nextPoll = undefined)));
      if (head.revision > revision) return head;
    }
  }

  /** The epochs of the data that restores have replaced in this database. */
  async formerEpochs(): Promise<string[]> {
    return (await this.graph.read(FORMER_EPOCHS, { log: this.log })).map(({ epoch }) => epoch);
  }

  async hasDirectEdits(): Promise<boolean> {
    return (await this.graph.read(DIRECT_EDITS_PENDING, { log: this.log }))[0]?.pending ?? false;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Graph } from '../graph/graph.js';
import { noIdempotency } from '../graph/idempotency.js';
import type { Run } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { type Head, HeadWatch, isSameHead } from './head-tracker.js';
import { LogWriter } from './log-writer.js';
import { resolveRevision } from './resolve-revision.js';
import { type AtRevision, Past } from './past.js';

const DIRECT_EDITS_PENDING = statement<{ pending: boolean }>('platform/direct-edits-pending');
const FORMER_EPOCHS = statement<{ epoch: string }>('platform/log-former-epochs');

const POLL_MS = 250;

/** One module's log: the whole state of each of its records after each write, in numbered revisions. */
export class RevisionLog<State extends { uid: string }> {
  readonly past: Past<State>;
  readonly #watch: HeadWatch;
  // Writers that wait here hold no connection, which they would at the gate in the database.
  readonly #queue = pLimit(1);
  #nextLook: Promise<Head> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
  ) {
    this.past = new Past(log, graph.read);
    this.#watch = new HeadWatch(graph, log, () =>
      graph.transaction((run) => LogWriter.enter(log, run, this.#watch)),
    );
  }

  /** Runs `work` as one transaction, after every writer ahead of it on any instance. */
  write<Value>(
    work: (writer: LogWriter<State>) => Promise<Value>,
    once = noIdempotency,
  ): Promise<AtRevision<Value>> {
    const attempt = async (run: Run) => {
      this.#watch.endCommit(false);
      const writer = await LogWriter.enter<State>(this.log, run, this.#watch);
      const written = await once(run, async () => ({ value: await work(writer), revision: writer.revision }));
      await writer.finish();
      return written;
    };
    return this.#queue(async () => {
      const [written] = await Promise.allSettled([this.graph.transaction(attempt)]);
      this.#watch.endCommit(written.status === 'fulfilled');
      return valueOf(written);
    });
  }

  /**
   * Reads the graph as it stands at one revision. Neo4j has no snapshots, so a read that overlaps a commit may
   * see half of it. Such a read is thrown away, and done again while commits are held back.
   *
   * @param fromPast gives the same from the log, which spares the wait for a long commit of this instance
   */
  async read<Value>(
    work: (run: Run) => Promise<Value>,
    fromPast?: (revision: number) => Promise<Value>,
  ): Promise<Head & { value: Value }> {
    const aroundCommit = async () => {
      const head = fromPast && (await this.#watch.beforeOwnCommit());
      return head && { ...head, value: await fromPast(head.revision) };
    };
    const early = await aroundCommit();
    if (early) return early;
    const before = this.#watch.known ?? (await this.#watch.still());
    // A commit that deletes what is being read can make the read fail, too.
    const [attempt] = await Promise.allSettled([work(this.graph.read)]);
    const late = await aroundCommit();
    if (late) return late;
    const after = await this.#watch.still();
    if (isSameHead(before, after)) return { ...after, value: valueOf(attempt) };
    return this.graph.transaction(async (run) => {
      const head = await this.#watch.settleIn(run);
      return { ...head, value: await work(run) };
    });
  }

  /** At least as new as every acknowledged write. It never waits, so its last commit may still be under way. */
  head(): Promise<Head> {
    return this.#watch.newest();
  }

  /** The same, for a request: while they keep coming, the database is not asked each time. */
  leasedHead(): Promise<Head> {
    this.#watch.expectReads();
    return this.head();
  }

  /** The head, once everything up to it can be read. */
  async settledHead(): Promise<Head> {
    return (await this.#watch.beforeOwnCommit()) ?? this.#watch.still();
  }

  /** The revision that stood at the revision, date or time that a request's `field` names. */
  async revisionAsOf(text: string, field: string): Promise<number> {
    const { revision: newest } = await this.settledHead();
    return resolveRevision(text, field, 'end', { past: this.past, newest });
  }

  /** Waits for a revision after this one, from any instance. All who wait share one look at the database. */
  async headBeyond(revision: number, signal: AbortSignal): Promise<Head> {
    for (;;) {
      signal.throwIfAborted();
      const head = await (this.#nextLook ??= sleep(POLL_MS)
        .then(() => this.head())
        .finally(() => (this.#nextLook = undefined)));
      if (head.revision > revision) return this.settledHead();
    }
  }

  /** Those of the data that restores have replaced in this database. */
  async formerEpochs(): Promise<string[]> {
    return (await this.graph.read(FORMER_EPOCHS, { log: this.log })).map(({ epoch }) => epoch);
  }

  async hasDirectEdits(): Promise<boolean> {
    return (await this.graph.read(DIRECT_EDITS_PENDING, { log: this.log }))[0]?.pending ?? false;
  }
}

function valueOf<Value>(outcome: PromiseSettledResult<Value>): Value {
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}

import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Graph, Run } from '../graph/graph.js';
import { statement } from '../graph/statements.js';
import { LogWriter } from './log-writer.js';
import { revisionMeant } from './moments.js';
import { Past } from './past.js';

/** Where a log stands. Revisions can be compared only within an epoch, which a new or restored log changes. */
export interface Head {
  epoch: string;
  revision: number;
}

export interface AtRevision<Value> {
  value: Value;
  revision: number;
}

const HEAD = statement<Head>('platform/log-head');
const SETTLE = statement<Head>('platform/log-settle');
const DIRECT_EDITS_PENDING = statement<{ pending: boolean }>('platform/direct-edits-pending');

const POLL_MS = 250;

/** One module's log: the whole state of each of its records after each write, in numbered revisions. */
export class RevisionLog<State extends { uid: string }> {
  readonly past: Past<State>;
  // Writers that wait here hold no connection, which they would at the gate in the database.
  readonly #queue = pLimit(1);
  readonly #listeners: (() => void)[] = [];
  readonly #settlings = pLimit(1);
  #nextSettling: Promise<Head> | undefined;
  #settled: Head | undefined;
  #nextLook: Promise<Head> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly log: string,
  ) {
    this.past = new Past(log, graph.read);
  }

  /** Runs `work` as one transaction, after every writer ahead of it on any instance. */
  async write<Value>(work: (writer: LogWriter<State>) => Promise<Value>): Promise<AtRevision<Value>> {
    const written = await this.#queue(() =>
      this.graph.transaction(async (run) => {
        const writer = await LogWriter.enter<State>(this.log, run);
        const value = await work(writer);
        await writer.finish();
        return { value, revision: writer.revision };
      }),
    );
    for (const listener of this.#listeners) listener();
    return written;
  }

  afterWrite(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /**
   * Reads the graph as it stands at one revision. Neo4j has no snapshots, so a read that overlaps a commit may
   * see half of it. Such a read is thrown away, and done again while commits are held back.
   */
  async read<Value>(work: (run: Run) => Promise<Value>): Promise<Head & { value: Value }> {
    const before = this.#settled ?? (await this.settledHead());
    // A commit that deletes what is being read can make the read fail, too.
    const [attempt] = await Promise.allSettled([work(this.graph.read)]);
    const after = await this.settledHead();
    if (after.epoch === before.epoch && after.revision === before.revision) {
      if (attempt.status === 'rejected') throw attempt.reason;
      return { ...after, value: attempt.value };
    }
    return this.graph.transaction(async (run) => {
      const head = await this.#settle(run);
      return { ...head, value: await work(run) };
    });
  }

  /** At least as new as every acknowledged write. It never waits, so its last commit may still be under way. */
  async head(): Promise<Head> {
    const [head] = await this.graph.read(HEAD, { log: this.log });
    if (head) return head;
    // The gate creates a log that is missing.
    await this.write(() => Promise.resolve());
    return this.head();
  }

  /**
   * The head, once everything up to it can be read. Callers share the next check that has not yet begun, so
   * however many wait for a long commit, they hold one connection.
   */
  settledHead(): Promise<Head> {
    return (this.#nextSettling ??= this.#settlings(() => {
      this.#nextSettling = undefined;
      return this.#settle(this.graph.write);
    }));
  }

  /** Where the log stood at the revision, date or time that a request's `field` names. */
  async headAsOf(text: string, field: string): Promise<Head> {
    const { epoch, revision: newest } = await this.settledHead();
    return { epoch, revision: await revisionMeant(text, field, 'end', { past: this.past, newest }) };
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

  async hasDirectEdits(): Promise<boolean> {
    return (await this.graph.read(DIRECT_EDITS_PENDING, { log: this.log }))[0]?.pending ?? false;
  }

  async #settle(run: Run): Promise<Head> {
    const [head] = await run(SETTLE, { log: this.log });
    return (this.#settled = head ?? (await this.head()));
  }
}

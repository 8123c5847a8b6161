import { once } from 'node:events';
import type { Driver, ManagedTransaction, Session, SessionConfig, Transaction } from 'neo4j-driver';
import type { Neo4jAddress } from '../config/settings.js';
import { createDriver } from './driver.js';
import { commitFailure } from './graph-errors.js';
import type { Patience } from './hang-detector.js';
import { Heartbeat } from './heartbeat.js';
import { withRetries } from './retries.js';
import { rowsOf, runInTransaction } from './rows.js';
import type { Run, Scan } from './run.js';
import type { Statement } from './statements.js';
import { WriteWatch } from './write-watch.js';

type SessionOptions = Pick<SessionConfig, 'database' | 'defaultAccessMode' | 'fetchSize'>;

/** A backup reads values exactly as they are stored. A restore is the only client allowed while a restore runs. */
export type Purpose = 'serving' | 'backup' | 'restore';

type Work<Value> = (run: Run, scan: Scan) => Promise<Value>;
/** Waits for a result, and rejects if the database hangs meanwhile. */
type WaitFor = <Value>(result: PromiseLike<Value>, task?: string) => Promise<Value>;

/** One try at some work, on a session of its own. */
interface Attempt {
  session: Session;
  waitFor: WaitFor;
  since: number;
}

/** Small, so that the caller of `withReadTransaction` can stop reading a result that turns out to be huge. */
const LIBRARY_FETCH_SIZE = 10;
const BACKUP_FETCH_SIZE = 5000;
const READ_TIMEOUT_MS = 60_000;
/** This ends a vanished instance's write if no other instance may terminate it. */
const WRITE_TIMEOUT_MS = 30 * 60_000;

/** The one gateway to the driver. Integers come back as numbers; statements convert with `toInteger`. */
export class Graph {
  readonly database: string;
  /** Bookmarks are used only for a cluster, because they make every statement wait while a large commit is applied. */
  mayBeCluster = true;
  readonly #driver: Driver;
  /** The heartbeat and the watch have connections of their own, so that a busy pool does not pass for an outage. */
  readonly #monitoringDriver: Driver;
  readonly #heartbeat: Heartbeat;
  readonly #watch: WriteWatch;
  /** The guard reads this metadata to tell Cadre's transactions from direct edits. */
  readonly #metadata: object;

  constructor(address: Neo4jAddress, purpose: Purpose, patience?: Patience) {
    this.database = address.database;
    this.#driver = createDriver(
      address,
      purpose === 'backup'
        ? { useBigInt: true, fetchSize: BACKUP_FETCH_SIZE }
        : { disableLosslessIntegers: true, fetchSize: -1 },
    );
    this.#monitoringDriver = createDriver(address);
    this.#heartbeat = new Heartbeat(this.#monitoringDriver, this.database, purpose === 'restore', patience);
    this.#watch = new WriteWatch(this.#monitoringDriver, this.database);
    this.#metadata = { app: 'cadre', purpose };
  }

  readonly read: Run = (statement, parameters) =>
    this.#inSession({ defaultAccessMode: 'READ' }, (attempt) =>
      this.#autoCommit(attempt, READ_TIMEOUT_MS, statement, parameters),
    );

  /** Runs a statement on a cluster's leader. It may be retried, so it must be idempotent. */
  readonly onLeader: Run = (statement, parameters) =>
    this.#inWriteSession(this.database, (attempt, writeId) =>
      // A restore may have begun since a late beat was sent, and only an explicit transaction can still be rolled back.
      this.#heartbeat.isCurrent
        ? this.#autoCommit(attempt, WRITE_TIMEOUT_MS, statement, parameters)
        : this.#writeIn(attempt, writeId, (run) => run(statement, parameters)),
    );

  readonly write: Run = (statement, parameters) => this.transaction((run) => run(statement, parameters));

  inSystemDatabase<Value>(work: Work<Value>): Promise<Value> {
    return this.#inWriteSession('system', (attempt, writeId) => this.#writeIn(attempt, writeId, work));
  }

  /** Gives a read-only transaction with a timeout to a library that writes its own Cypher. */
  withReadTransaction<Value>(
    timeout: number,
    work: (transaction: Pick<ManagedTransaction, 'run'>) => Promise<Value>,
  ): Promise<Value> {
    const config = { defaultAccessMode: 'READ', fetchSize: LIBRARY_FETCH_SIZE } as const;
    return this.#inSession(config, (attempt) =>
      this.#inTransaction(attempt, { metadata: this.#metadata, timeout }, (transaction) =>
        attempt.waitFor(work(transaction)),
      ),
    );
  }

  /** After a deadlock or a lost connection before the commit, `work` runs again, so it must change nothing outside the graph. */
  transaction<Value>(work: Work<Value>): Promise<Value> {
    return this.#inWriteSession(this.database, (attempt, writeId) => this.#writeIn(attempt, writeId, work));
  }

  get patience(): Patience | undefined {
    return this.#heartbeat.hangDetector.patience;
  }

  /** From now on work fails when the database hangs, as a request must. */
  endPatience(): void {
    this.#heartbeat.hangDetector.patience = undefined;
  }

  async close(): Promise<void> {
    this.#heartbeat.hangDetector.stop();
    this.#watch.stop();
    await Promise.all([this.#driver.close(), this.#monitoringDriver.close()]);
  }

  /** Patient work has no time limit, which Neo4j writes as 0. */
  #timeout(limitMs: number): number {
    return this.patience ? 0 : limitMs;
  }

  async #autoCommit<Row>(
    { session, waitFor }: Attempt,
    limitMs: number,
    { name, text }: Statement<Row>,
    parameters?: Record<string, unknown>,
  ): Promise<Row[]> {
    const config = { metadata: this.#metadata, timeout: this.#timeout(limitMs) };
    const rows = await waitFor(rowsOf<Row>(session.run(text, parameters, config)), `run ${name}`);
    // A restore may have begun meanwhile.
    await this.#heartbeat.assertAvailable();
    return rows;
  }

  #writeIn<Value>(attempt: Attempt, writeId: string, work: Work<Value>): Promise<Value> {
    const config = { metadata: { ...this.#metadata, writeId }, timeout: this.#timeout(WRITE_TIMEOUT_MS) };
    return this.#inTransaction(attempt, config, (transaction) =>
      work(runnerFor(transaction, attempt.waitFor), scannerFor(transaction, attempt.waitFor)),
    );
  }

  async #inTransaction<Value>(
    { session, waitFor, since }: Attempt,
    config: { metadata: object; timeout: number },
    work: (transaction: Transaction) => Promise<Value>,
  ): Promise<Value> {
    // BEGIN is not awaited, so that the first statement is pipelined with it.
    const transaction: Transaction = session.beginTransaction(config);
    try {
      const value = await work(transaction);
      await this.#heartbeat.assertAvailable(since);
      await waitFor(transaction.commit(), 'commit').catch((error: unknown) => {
        throw commitFailure(error);
      });
      return value;
    } finally {
      if (transaction.isOpen()) await waitFor(transaction.rollback()).catch(() => undefined);
    }
  }

  #inWriteSession<Value>(
    database: string,
    work: (attempt: Attempt, writeId: string) => Promise<Value>,
  ): Promise<Value> {
    return this.#inSession({ database, defaultAccessMode: 'WRITE' }, (attempt) =>
      this.#watch.during((writeId) => work(attempt, writeId)),
    );
  }

  #inSession<Value>(config: SessionOptions, work: (attempt: Attempt) => Promise<Value>): Promise<Value> {
    const { hangDetector } = this.#heartbeat;
    const attempt = async () => {
      await this.#heartbeat.assertAvailable();
      const since = performance.now();
      const waitFor: WaitFor = (result, task) => hangDetector.waitFor(result, since, task);
      const session = this.#driver.session({
        database: this.database,
        ...config,
        bookmarkManager: this.mayBeCluster ? this.#driver.executeQueryBookmarkManager : undefined,
      });
      try {
        return await work({ session, waitFor, since });
      } finally {
        await waitFor(session.close()).catch(() => undefined);
      }
    };
    return withRetries(attempt, (startedAt) => hangDetector.shouldRepeat(startedAt));
  }
}

/** Statements may be pipelined. When one fails, those behind it report that same error, and not a follow-up one. */
function runnerFor(transaction: Transaction, waitFor: WaitFor): Run {
  let firstFailure: unknown;
  return <Row>({ name, text }: Statement<Row>, parameters?: Record<string, unknown>) =>
    waitFor(runInTransaction<Row>(transaction, text, parameters), `run ${name}`).catch((error: unknown) => {
      throw (firstFailure ??= error);
    });
}

function scannerFor(transaction: Transaction, waitFor: WaitFor): Scan {
  return async function* <Row>({ name, text }: Statement<Row>, parameters?: Record<string, unknown>) {
    const scanning = new AbortController();
    // The whole scan counts as one wait, so that it is reported when it takes long.
    waitFor(once(scanning.signal, 'abort'), `run ${name}`).catch(() => undefined);
    try {
      for await (const record of transaction.run(text, parameters)) yield record.toObject() as Row;
    } finally {
      scanning.abort();
    }
  };
}

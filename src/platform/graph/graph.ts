import type { Driver, ManagedTransaction, Session, SessionConfig, Transaction } from 'neo4j-driver';
import type { Neo4jAddress } from '../config/settings.js';
import { createDriver } from './driver.js';
import { commitFailure } from './graph-errors.js';
import { Heartbeat } from './heartbeat.js';
import { withRetries } from './retries.js';
import { rowsOf } from './rows.js';
import type { Run, Scan } from './run.js';
import type { Statement } from './statements.js';

type SessionOptions = Pick<SessionConfig, 'database' | 'defaultAccessMode' | 'fetchSize'>;

/** A backup reads values exactly as they are stored. A restore is the only client allowed while a restore runs. */
export type Purpose = 'serving' | 'backup' | 'restore';

type Work<Value> = (run: Run, scan: Scan) => Promise<Value>;
/** Waits for a result, and rejects if the database hangs meanwhile. */
type WaitFor = <Value>(result: PromiseLike<Value>) => Promise<Value>;

/** Small, so that the caller of `withReadTransaction` can stop reading a result that turns out to be huge. */
const LIBRARY_FETCH_SIZE = 10;
const BACKUP_FETCH_SIZE = 5000;
const READ_TIMEOUT_MS = 60_000;
/** This bounds how long the write gate stays locked by an instance that vanished without closing its connections. */
const WRITE_TIMEOUT_MS = 30 * 60_000;

/** The one gateway to the driver. Integers come back as numbers; statements convert with `toInteger`. */
export class Graph {
  readonly database: string;
  /** Bookmarks are used only for a cluster, because they make every statement wait while a large commit is applied. */
  mayBeCluster = true;
  readonly #driver: Driver;
  readonly #heartbeat: Heartbeat;
  /** The guard reads this metadata to tell Cadre's transactions from direct edits. */
  readonly #metadata: object;
  readonly #writeTimeoutMs: number;

  constructor(address: Neo4jAddress, purpose: Purpose) {
    this.database = address.database;
    this.#driver = createDriver(
      address,
      purpose === 'backup'
        ? { useBigInt: true, fetchSize: BACKUP_FETCH_SIZE }
        : { disableLosslessIntegers: true, fetchSize: -1 },
    );
    this.#heartbeat = new Heartbeat(address, purpose === 'restore');
    this.#metadata = { app: 'cadre', purpose };
    // A timeout of 0 means none.
    this.#writeTimeoutMs = purpose === 'serving' ? WRITE_TIMEOUT_MS : 0;
  }

  readonly read: Run = (statement, parameters) => this.#runAutoCommit('READ', statement, parameters);

  /** Runs a statement on a cluster's leader. It may be retried, so it must be idempotent. */
  readonly onLeader: Run = (statement, parameters) => this.#runAutoCommit('WRITE', statement, parameters);

  readonly write: Run = (statement, parameters) => this.transaction((run) => run(statement, parameters));

  inSystemDatabase<Value>(work: Work<Value>): Promise<Value> {
    return this.#writeTo('system', work);
  }

  /** Gives a read-only transaction with a timeout to a library that writes its own Cypher. */
  withReadTransaction<Value>(
    timeout: number,
    work: (transaction: Pick<ManagedTransaction, 'run'>) => Promise<Value>,
  ): Promise<Value> {
    const config = { defaultAccessMode: 'READ', fetchSize: LIBRARY_FETCH_SIZE } as const;
    return this.#inTransaction(config, timeout, (transaction, waitFor) => waitFor(work(transaction)));
  }

  /** After a deadlock or a lost connection `work` runs again, so it must change nothing outside the graph. */
  transaction<Value>(work: Work<Value>): Promise<Value> {
    return this.#writeTo(this.database, work);
  }

  async close(): Promise<void> {
    await Promise.all([this.#driver.close(), this.#heartbeat.close()]);
  }

  #runAutoCommit<Row>(
    mode: 'READ' | 'WRITE',
    { text }: Statement<Row>,
    parameters?: Record<string, unknown>,
  ): Promise<Row[]> {
    const timeout = mode === 'READ' ? READ_TIMEOUT_MS : this.#writeTimeoutMs;
    return this.#inSession({ defaultAccessMode: mode }, async (session, waitFor) => {
      const config = { metadata: this.#metadata, timeout };
      const rows = await waitFor(rowsOf<Row>(session.run(text, parameters, config)));
      // A restore may have begun meanwhile.
      await this.#heartbeat.assertAvailable();
      return rows;
    });
  }

  #writeTo<Value>(database: string, work: Work<Value>): Promise<Value> {
    return this.#inTransaction({ database }, this.#writeTimeoutMs, (transaction, waitFor) =>
      work(runnerFor(transaction, waitFor), scannerFor(transaction)),
    );
  }

  #inTransaction<Value>(
    config: SessionOptions,
    timeout: number,
    work: (transaction: Transaction, waitFor: WaitFor) => Promise<Value>,
  ): Promise<Value> {
    return this.#inSession(config, async (session, waitFor, since) => {
      // BEGIN is not awaited, so that the first statement is pipelined with it.
      const transaction: Transaction = session.beginTransaction({ metadata: this.#metadata, timeout });
      try {
        const value = await work(transaction, waitFor);
        await this.#heartbeat.assertAvailable(since);
        await waitFor(transaction.commit()).catch((error: unknown) => {
          throw commitFailure(error);
        });
        return value;
      } finally {
        if (transaction.isOpen()) await waitFor(transaction.rollback()).catch(() => undefined);
      }
    });
  }

  #inSession<Value>(
    config: SessionOptions,
    work: (session: Session, waitFor: WaitFor, since: number) => Promise<Value>,
  ): Promise<Value> {
    return withRetries(async () => {
      await this.#heartbeat.assertAvailable();
      const since = performance.now();
      const waitFor: WaitFor = (result) => this.#heartbeat.hangDetector.waitFor(result, since);
      const session = this.#driver.session({
        database: this.database,
        ...config,
        bookmarkManager: this.mayBeCluster ? this.#driver.executeQueryBookmarkManager : undefined,
      });
      try {
        return await work(session, waitFor, since);
      } finally {
        await waitFor(session.close()).catch(() => undefined);
      }
    });
  }
}

/** Statements may be pipelined. When one fails, those behind it report that same error, and not a follow-up one. */
function runnerFor(transaction: Transaction, waitFor: WaitFor): Run {
  let firstFailure: unknown;
  return <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) =>
    waitFor(rowsOf<Row>(transaction.run(text, parameters))).catch((error: unknown) => {
      throw (firstFailure ??= error);
    });
}

function scannerFor(transaction: Transaction): Scan {
  return async function* <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) {
    for await (const record of transaction.run(text, parameters)) yield record.toObject() as Row;
  };
}

import type { Driver, ManagedTransaction, Session, SessionConfig, Transaction } from 'neo4j-driver';
import type { Neo4jAddress } from '../config/settings.js';
import { createDriver } from './driver.js';
import { afterCommitWasSent } from './graph-errors.js';
import { Heartbeat } from './heartbeat.js';
import { withRetries } from './retries.js';
import { rowsOf } from './rows.js';
import type { Run, Scan } from './run.js';
import type { Statement } from './statements.js';

type SessionOptions = Pick<SessionConfig, 'database' | 'defaultAccessMode' | 'fetchSize'>;

/** A backup needs values exactly as stored, and a restore is the one client that may use the graph meanwhile. */
export type Purpose = 'serving' | 'backup' | 'restore';

type Work<Value> = (run: Run, scan: Scan) => Promise<Value>;
/** Gives up on an answer when the database has gone silent. */
type Awaiting = <Value>(answer: PromiseLike<Value>) => Promise<Value>;

/** Few, so that a borrower can stop reading a result that turns out huge. */
const LENT_ROWS_A_FETCH = 10;
const BACKUP_ROWS_A_FETCH = 5000;
const LONGEST_READ_MS = 60_000;
/** An instance that vanishes without closing its connections holds the write gate for no longer. */
const LONGEST_WRITE_MS = 30 * 60_000;

/** The one gateway to the driver. Integers come back as numbers; statements convert with `toInteger`. */
export class Graph {
  readonly database: string;
  /** One server needs no bookmarks, and with them every statement would wait while it applies a large commit. */
  mayBeCluster = true;
  readonly #driver: Driver;
  readonly #heartbeat: Heartbeat;
  /** How the guard tells Cadre's transactions from direct edits. */
  readonly #metadata: object;
  readonly #longestWriteMs: number;

  constructor(address: Neo4jAddress, purpose: Purpose) {
    this.database = address.database;
    this.#driver = createDriver(
      address,
      purpose === 'backup'
        ? { useBigInt: true, fetchSize: BACKUP_ROWS_A_FETCH }
        : { disableLosslessIntegers: true, fetchSize: -1 },
    );
    this.#heartbeat = new Heartbeat(address, purpose === 'restore');
    this.#metadata = { app: 'cadre', purpose };
    // To Neo4j, 0 is no limit.
    this.#longestWriteMs = purpose === 'serving' ? LONGEST_WRITE_MS : 0;
  }

  readonly read: Run = (statement, parameters) => this.#runAlone('READ', statement, parameters);

  /** For a statement that must run on a cluster's leader, and that does no harm when it runs twice. */
  readonly onLeader: Run = (statement, parameters) => this.#runAlone('WRITE', statement, parameters);

  readonly write: Run = (statement, parameters) => this.transaction((run) => run(statement, parameters));

  administer<Value>(work: Work<Value>): Promise<Value> {
    return this.#writeTo('system', work);
  }

  /** For a library that writes its own Cypher: a transaction that can only read, and only for so long. */
  withReadTransaction<Value>(
    timeout: number,
    work: (transaction: Pick<ManagedTransaction, 'run'>) => Promise<Value>,
  ): Promise<Value> {
    const config = { defaultAccessMode: 'READ', fetchSize: LENT_ROWS_A_FETCH } as const;
    return this.#inTransaction(config, timeout, (transaction, awaiting) => awaiting(work(transaction)));
  }

  /** After a deadlock or a lost connection `work` runs again, so it must change nothing outside the graph. */
  transaction<Value>(work: Work<Value>): Promise<Value> {
    return this.#writeTo(this.database, work);
  }

  async close(): Promise<void> {
    await Promise.all([this.#driver.close(), this.#heartbeat.close()]);
  }

  #runAlone<Row>(
    mode: 'READ' | 'WRITE',
    { text }: Statement<Row>,
    parameters?: Record<string, unknown>,
  ): Promise<Row[]> {
    const timeout = mode === 'READ' ? LONGEST_READ_MS : this.#longestWriteMs;
    return this.#inSession({ defaultAccessMode: mode }, async (session, awaiting) => {
      const config = { metadata: this.#metadata, timeout };
      const rows = await awaiting(rowsOf<Row>(session.run(text, parameters, config)));
      // A restore may have begun meanwhile.
      await this.#heartbeat.admit();
      return rows;
    });
  }

  #writeTo<Value>(database: string, work: Work<Value>): Promise<Value> {
    return this.#inTransaction({ database }, this.#longestWriteMs, (transaction, awaiting) =>
      work(runnerFor(transaction, awaiting), scannerFor(transaction)),
    );
  }

  #inTransaction<Value>(
    config: SessionOptions,
    timeout: number,
    work: (transaction: Transaction, awaiting: Awaiting) => Promise<Value>,
  ): Promise<Value> {
    return this.#inSession(config, async (session, awaiting, since) => {
      // Not awaited, so that the first statement travels with it.
      const transaction: Transaction = session.beginTransaction({ metadata: this.#metadata, timeout });
      try {
        const value = await work(transaction, awaiting);
        await this.#heartbeat.admit(since);
        await awaiting(transaction.commit()).catch((error: unknown) => {
          throw afterCommitWasSent(error);
        });
        return value;
      } finally {
        if (transaction.isOpen()) await awaiting(transaction.rollback()).catch(() => undefined);
      }
    });
  }

  #inSession<Value>(
    config: SessionOptions,
    work: (session: Session, awaiting: Awaiting, since: number) => Promise<Value>,
  ): Promise<Value> {
    return withRetries(async () => {
      await this.#heartbeat.admit();
      const since = performance.now();
      const awaiting: Awaiting = (answer) => this.#heartbeat.silence.unlessSilent(answer, since);
      const session = this.#driver.session({
        database: this.database,
        ...config,
        bookmarkManager: this.mayBeCluster ? this.#driver.executeQueryBookmarkManager : undefined,
      });
      try {
        return await work(session, awaiting, since);
      } finally {
        await awaiting(session.close()).catch(() => undefined);
      }
    });
  }
}

/** A statement may be sent before the last has been answered. After a failure, all fail for the same cause. */
function runnerFor(transaction: Transaction, awaiting: Awaiting): Run {
  let firstFailure: unknown;
  return <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) =>
    awaiting(rowsOf<Row>(transaction.run(text, parameters))).catch((error: unknown) => {
      throw (firstFailure ??= error);
    });
}

function scannerFor(transaction: Transaction): Scan {
  return async function* <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) {
    for await (const record of transaction.run(text, parameters)) yield record.toObject() as Row;
  };
}

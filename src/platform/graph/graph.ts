import neo4j, { type Driver, type ManagedTransaction, type Session, type SessionMode } from 'neo4j-driver';
import { chunks } from '../collections.js';
import type { Neo4jAddress } from '../config/settings.js';
import { mapPaced } from '../pacing.js';
import { translateGraphError, withoutVainRetry } from './graph-errors.js';
import type { Statement } from './statements.js';

export type Run = <Row>(statement: Statement<Row>, parameters?: Record<string, unknown>) => Promise<Row[]>;

/** How the guard tells Cadre's transactions from direct edits. */
const OWN_TRANSACTION = { metadata: { app: 'cadre' } };

const ROWS_A_STATEMENT = 5000;
/** Few, so that a borrower can stop reading a result that turns out huge. */
const LENT_ROWS_A_FETCH = 10;
const LONGEST_READ_MS = 60_000;

/** The one gateway to the driver. Integers come back as numbers; statements convert with `toInteger`. */
export class Graph {
  readonly database: string;
  readonly #driver: Driver;

  constructor({ uri, username, password, database }: Neo4jAddress) {
    this.database = database;
    this.#driver = neo4j.driver(uri, password ? neo4j.auth.basic(username, password) : undefined, {
      disableLosslessIntegers: true,
      telemetryDisabled: true,
      notificationFilter: { minimumSeverityLevel: 'OFF' },
      fetchSize: -1,
      connectionTimeout: 5000,
      // The default of 30 s would hold every request that long during an outage.
      maxTransactionRetryTime: 2000,
    });
  }

  readonly read: Run = (statement, parameters) =>
    this.#execute('READ', this.database, (run) => run(statement, parameters));

  readonly write: Run = (statement, parameters) => this.transaction((run) => run(statement, parameters));

  readonly administer: Run = (statement, parameters) =>
    this.#execute('WRITE', 'system', (run) => run(statement, parameters));

  /** For a library that writes its own Cypher: a transaction that can only read, and only for so long. */
  lend<Value>(timeout: number, work: (transaction: ManagedTransaction) => Promise<Value>): Promise<Value> {
    return this.#inSession({ database: this.database, fetchSize: LENT_ROWS_A_FETCH }, (session) =>
      session.executeRead(work, { ...OWN_TRANSACTION, timeout }),
    );
  }

  /** After a deadlock or a lost connection `work` runs again, so it must change nothing outside the graph. */
  transaction<Value>(work: (run: Run) => Promise<Value>): Promise<Value> {
    return this.#execute('WRITE', this.database, work);
  }

  close(): Promise<void> {
    return this.#driver.close();
  }

  #execute<Value>(mode: SessionMode, database: string, work: (run: Run) => Promise<Value>): Promise<Value> {
    const attempt = (transaction: ManagedTransaction) => work(runnerFor(transaction));
    return this.#inSession({ database }, (session) =>
      mode === 'READ'
        ? session.executeRead(attempt, { ...OWN_TRANSACTION, timeout: LONGEST_READ_MS })
        : session.executeWrite(attempt, OWN_TRANSACTION),
    );
  }

  async #inSession<Value>(
    config: { database: string; fetchSize?: number },
    work: (session: Session) => Promise<Value>,
  ): Promise<Value> {
    const session = this.#driver.session({
      ...config,
      bookmarkManager: this.#driver.executeQueryBookmarkManager,
    });
    try {
      return await work(session);
    } catch (error) {
      throw translateGraphError(error);
    } finally {
      await session.close();
    }
  }
}

function runnerFor(transaction: ManagedTransaction): Run {
  return async <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) => {
    try {
      const { records } = await transaction.run(text, parameters);
      return await mapPaced(records, (record) => record.toObject() as Row);
    } catch (error) {
      throw withoutVainRetry(error);
    }
  };
}

/** Runs a statement over `$rows`, some thousands at a time, and not at all when there are none. */
export async function runForRows<Row>(
  run: Run,
  statement: Statement<Row>,
  rows: readonly unknown[],
  parameters: Record<string, unknown> = {},
): Promise<Row[]> {
  const results: Row[][] = [];
  for (const chunk of chunks(rows, ROWS_A_STATEMENT))
    results.push(await run(statement, { ...parameters, rows: chunk }));
  return results.flat();
}

/** An ISO instant as a parameter that Neo4j stores as a `datetime()`, in UTC. */
export function graphDate(iso: string): unknown {
  const date = new Date(iso);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()] as const;
  const time = [
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    date.getUTCMilliseconds() * 1e6,
  ] as const;
  return new neo4j.types.DateTime(...day, ...time, 0);
}

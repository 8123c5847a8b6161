import neo4j, {
  type Driver,
  type ManagedTransaction,
  type Result,
  type Session,
  type SessionMode,
} from 'neo4j-driver';
import { chunks } from '../collections.js';
import type { Neo4jAddress } from '../config/settings.js';
import { mapPaced } from '../pacing.js';
import { translateGraphError, withoutVainRetry } from './graph-errors.js';
import type { Statement } from './statements.js';

export type Run = <Row>(statement: Statement<Row>, parameters?: Record<string, unknown>) => Promise<Row[]>;

/** How the guard tells Cadre's transactions from direct edits. */
const OWN_TRANSACTION = { metadata: { app: 'cadre' } };

/** The driver packs and unpacks a statement in one go, while other requests wait. */
const ROWS_A_STATEMENT = 1000;
/** Few, so that a borrower can stop reading a result that turns out huge. */
const LENT_ROWS_A_FETCH = 10;
const LONGEST_READ_MS = 60_000;

const CONFIGS = { READ: { ...OWN_TRANSACTION, timeout: LONGEST_READ_MS }, WRITE: OWN_TRANSACTION };

/** The one gateway to the driver. Integers come back as numbers; statements convert with `toInteger`. */
export class Graph {
  readonly database: string;
  /** One server needs no bookmarks, and with them every statement would wait while it applies a large commit. */
  mayBeCluster = true;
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

  readonly read: Run = (statement, parameters) => this.#runAlone('READ', statement, parameters);

  /** For a statement that must run on a cluster's leader, and that does no harm when it runs twice. */
  readonly onLeader: Run = (statement, parameters) => this.#runAlone('WRITE', statement, parameters);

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

  /** One round trip, where a managed transaction takes three. That is kept for its retries. */
  async #runAlone<Row>(
    mode: SessionMode,
    statement: Statement<Row>,
    parameters?: Record<string, unknown>,
  ): Promise<Row[]> {
    const { database } = this;
    const rows = await this.#inSession({ database, defaultAccessMode: mode }, async (session) => {
      try {
        return await rowsOf<Row>(session.run(statement.text, parameters, CONFIGS[mode]));
      } catch (error) {
        if (!neo4j.isRetryableError(error)) throw error;
        return undefined;
      }
    });
    return rows ?? this.#execute(mode, database, (run) => run(statement, parameters));
  }

  #execute<Value>(mode: SessionMode, database: string, work: (run: Run) => Promise<Value>): Promise<Value> {
    const attempt = (transaction: ManagedTransaction) => work(runnerFor(transaction));
    return this.#inSession({ database }, (session) =>
      mode === 'READ'
        ? session.executeRead(attempt, CONFIGS.READ)
        : session.executeWrite(attempt, CONFIGS.WRITE),
    );
  }

  async #inSession<Value>(
    config: { database: string; fetchSize?: number; defaultAccessMode?: SessionMode },
    work: (session: Session) => Promise<Value>,
  ): Promise<Value> {
    const session = this.#driver.session({
      ...config,
      bookmarkManager: this.mayBeCluster ? this.#driver.executeQueryBookmarkManager : undefined,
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

/** A statement may be sent before the last has been answered. After a failure, all fail for the same cause. */
function runnerFor(transaction: ManagedTransaction): Run {
  let firstFailure: unknown;
  return <Row>({ text }: Statement<Row>, parameters?: Record<string, unknown>) =>
    rowsOf<Row>(transaction.run(text, parameters)).catch((error: unknown) => {
      throw (firstFailure ??= error);
    });
}

async function rowsOf<Row>(result: Result): Promise<Row[]> {
  try {
    return await mapPaced((await result).records, (record) => record.toObject() as Row);
  } catch (error) {
    throw withoutVainRetry(error);
  }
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

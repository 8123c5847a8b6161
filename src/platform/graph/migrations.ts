import { codeOf } from '../errors.js';
import type { Logger } from '../logger.js';
import { formatAfter, MIGRATIONS } from './data-format.js';
import type { Graph } from './graph.js';
import { Lease } from './lease.js';
import type { Run } from './run.js';
import { type Statement, statement } from './statements.js';

const LEASE_CONSTRAINT = statement('platform/lease-constraint');
const APPLIED = statement<{ name: string }>('platform/migrations-applied');
const RECORD = statement('platform/migration-record');
const AWAIT_INDEXES = statement('platform/indexes-await');

/**
 * Applies the numbered files of `cypher/migrations/` that the database lacks. Neo4j cannot change schema and
 * data in one transaction, so each statement commits alone and must be safe to run again after a crash.
 */
export async function migrate(graph: Graph, logger: Logger): Promise<void> {
  if ((await pendingMigrations(graph)).length === 0) return;
  await apply(graph, LEASE_CONSTRAINT);
  const lease = new Lease(graph, 'migrations');
  while (!(await lease.runPatiently(() => applyPending(graph, logger)))) {
    graph.patience?.signal?.throwIfAborted();
    graph.patience?.report('Waiting for another instance to finish migrating the database...');
  }
  await lease.release();
}

/** Returns 0 for a database that Cadre has never used. */
export async function storedFormat(run: Run): Promise<number> {
  return Math.max(0, ...(await run(APPLIED)).map(({ name }) => formatAfter(name)));
}

async function applyPending(graph: Graph, logger: Logger): Promise<void> {
  for (const name of await pendingMigrations(graph)) {
    const parts = statement(`migrations/${name}`).text.split(/;\s*$/m);
    for (const text of parts) if (text.trim()) await apply(graph, { name: `migrations/${name}`, text });
    await graph.write(AWAIT_INDEXES);
    await graph.write(RECORD, { name });
    logger.info({ migration: name }, 'migration applied');
  }
}

async function apply(graph: Graph, step: Statement): Promise<void> {
  try {
    await graph.write(step);
  } catch (error) {
    // IF NOT EXISTS does not cover an instance that creates the same index or constraint at the same moment.
    if (!/^Neo\.ClientError\.Schema\.\w+AlreadyExists$/.test(codeOf(error) ?? '')) throw error;
  }
}

async function pendingMigrations(graph: Graph): Promise<string[]> {
  const applied = (await graph.onLeader(APPLIED)).map(({ name }) => name);
  return MIGRATIONS.filter((name) => !applied.includes(name));
}

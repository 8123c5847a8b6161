import { setTimeout as sleep } from 'node:timers/promises';
import type { Neo4jAddress } from '../config/settings.js';
import { messageOf, StartupError } from '../errors.js';
import { connectGraph } from '../graph/connect.js';
import { formatAfter, MIGRATIONS } from '../graph/data-format.js';
import type { Graph } from '../graph/graph.js';
import { TRUST_MS } from '../graph/heartbeat.js';
import { Lease } from '../graph/lease.js';
import { migrate } from '../graph/migrations.js';
import { statement } from '../graph/statements.js';
import type { Logger } from '../logger.js';
import type { Keyring } from '../sealing/keyring.js';
import { Vault } from '../sealing/vault.js';
import { LOCK_GATES } from './back-up.js';
import { Loader } from './loader.js';
import { readBackupFile } from './read-file.js';

const REGISTRY_STATUS = statement<{ holdsData: boolean; isUnfinished: boolean }>(
  'platform/backup/registry-status',
);
const BEGIN = statement('platform/backup/restore-begin');
const END = statement('platform/backup/restore-end');
const DELETIONS = [
  statement<{ deleted: number }>('platform/backup/edges-delete'),
  statement<{ deleted: number }>('platform/backup/nodes-delete'),
];
const DELETE_MIGRATIONS = statement('platform/backup/migrations-delete');
const RENEW_EPOCHS = statement('platform/backup/epochs-renew');

/** Extra time for a commit that was allowed just before its instance's last heartbeat expired. */
const MARGIN_MS = 500;

export interface RestoreOptions {
  /** The backup file. The caller must already have verified it with `readBackupFile`. */
  path: string;
  keyring: Keyring;
  replace: boolean;
  /** How many sealed records of each kind a registry may have and still count as empty. */
  baselineRecords: Record<string, number>;
  /** Runs the modules' final steps, before instances serve requests again. */
  finish: (graph: Graph, vault: Vault) => Promise<void>;
  report: (line: string) => void;
  logger: Logger;
}

/**
 * Replaces the database's contents with the backup. That takes many transactions, so an `UnfinishedRestore` node stops
 * every instance from serving until the last has committed. After a crash the node remains, until a later restore
 * completes.
 */
export async function restore(neo4j: Neo4jAddress, options: RestoreOptions): Promise<void> {
  const graph = await connectGraph(neo4j, 'restore');
  const lease = new Lease(graph, 'restore');
  try {
    await migrate(graph, options.logger);
    await assertRestorable(graph, options);
    const ran = await lease.runPatiently(async () => {
      // Instances stop serving when their next heartbeat sees the lease. Locking the write gates then waits for the
      // writes that are still in progress.
      await sleep(TRUST_MS + MARGIN_MS);
      await graph.write(LOCK_GATES);
      await assertRestorable(graph, options);
      await graph.write(BEGIN);
      await replaceData(graph, options).catch((cause: unknown) => {
        const advice = 'The registry serves nothing until `cadre restore` has been run again.';
        throw new StartupError(`The restore was interrupted: ${messageOf(cause)} ${advice}`, { cause });
      });
    });
    if (!ran) throw new StartupError('Another restore is running on this database.');
  } finally {
    await lease.release();
    await graph.close();
  }
}

async function assertRestorable(
  graph: Graph,
  { baselineRecords, replace, keyring }: RestoreOptions,
): Promise<void> {
  const [status] = await graph.onLeader(REGISTRY_STATUS, { baselineRecords });
  if (status?.isUnfinished) return;
  if (status?.holdsData && !replace)
    throw new StartupError(
      'This registry holds data. To delete it and restore the backup in its place, add --replace.',
    );
  // Running instances keep the key that they started with, so the restored records must be sealed with it.
  await Vault.assertKeyMatches(graph, keyring);
}

async function replaceData(
  graph: Graph,
  { path, keyring, finish, report, logger }: RestoreOptions,
): Promise<void> {
  for (const deletion of DELETIONS) while ((await graph.write(deletion))[0]?.deleted);
  report('Loading the backup...');
  const loader = new Loader(graph);
  const { format } = await readBackupFile(path, keyring, (lines) => loader.store(lines));
  await graph.write(DELETE_MIGRATIONS, { names: MIGRATIONS.filter((name) => formatAfter(name) > format) });
  await migrate(graph, logger);
  await graph.write(RENEW_EPOCHS);
  await finish(graph, await Vault.open(graph, keyring, logger));
  await graph.write(END);
}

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
import { WATCHED_TRANSACTIONS } from '../graph/write-watch.js';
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

const POLL_MS = 250;
const ANOTHER_RESTORE = 'Another restore is running on this database.';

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
  const graph = await connectGraph(neo4j, 'restore', { report: options.report });
  const lease = new Lease(graph, 'restore');
  try {
    await migrate(graph, options.logger);
    await assertRestorable(graph, options);
    const ran = await lease.runPatiently(async () => {
      await waitForInstances(graph, options);
      await assertRestorable(graph, options);
      assertHeld(lease);
      await graph.write(BEGIN);
      await replaceData(graph, lease, options).catch((cause: unknown) => {
        const advice = 'The registry serves nothing until `cadre restore` has been run again.';
        throw new StartupError(`The restore was interrupted: ${messageOf(cause)} ${advice}`, { cause });
      });
    });
    if (!ran) throw new StartupError(ANOTHER_RESTORE);
  } finally {
    await lease.release();
    await graph.close();
  }
}

/** Instances stop serving when their next heartbeat sees the restore. The writes that they had begun must then end. */
async function waitForInstances(graph: Graph, { report }: RestoreOptions): Promise<void> {
  await sleep(TRUST_MS + MARGIN_MS);
  // Polling in one long transaction makes this process terminate the writes of a frozen instance.
  await graph.transaction(async (run) => {
    for (let poll = 0; ; poll += 1) {
      const open = await run(WATCHED_TRANSACTIONS, { database: graph.database });
      if (!open.some(({ purpose }) => purpose === 'serving')) return;
      if (poll === 4) report('Waiting for the writes in progress to end...');
      await sleep(POLL_MS);
    }
  });
  // The gates also show the writes of an older Cadre, and those of another database user.
  await graph.write(LOCK_GATES);
}

/** A pause of Neo4j can outlast the lease, and another restore may then have taken it. */
function assertHeld(lease: Lease): void {
  if (lease.isTakenByAnother) throw new StartupError(ANOTHER_RESTORE);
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

async function replaceData(graph: Graph, lease: Lease, options: RestoreOptions): Promise<void> {
  const { path, keyring, finish, report, logger } = options;
  // An instance that saw the lease expire serves again, until it sees the `UnfinishedRestore` node.
  if (lease.mayHaveLapsed) await waitForInstances(graph, options);
  for (const deletion of DELETIONS) {
    do assertHeld(lease);
    while ((await graph.write(deletion))[0]?.deleted);
  }
  report('Loading the backup...');
  const loader = new Loader(graph);
  const { format } = await readBackupFile(path, keyring, (lines) => {
    assertHeld(lease);
    return loader.store(lines);
  });
  await graph.write(DELETE_MIGRATIONS, { names: MIGRATIONS.filter((name) => formatAfter(name) > format) });
  await migrate(graph, logger);
  await graph.write(RENEW_EPOCHS);
  await finish(graph, await Vault.open(graph, keyring, logger));
  assertHeld(lease);
  await graph.write(END);
}

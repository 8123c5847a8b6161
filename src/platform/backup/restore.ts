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
import { HOLD_GATES } from './back-up.js';
import { Loader } from './loader.js';
import { readBackupFile } from './read-file.js';

const CENSUS = statement<{ holdsData: boolean; isUnfinished: boolean }>('platform/backup/registry-status');
const BEGIN = statement('platform/backup/restore-begin');
const END = statement('platform/backup/restore-end');
const DELETIONS = ['edges', 'nodes'].map((what) =>
  statement<{ deleted: number }>(`platform/backup/${what}-delete`),
);
const FORGET_MIGRATIONS = statement('platform/backup/migrations-delete');
const RENEW_LOGS = statement('platform/backup/epochs-renew');

/** For a commit that was let through at the last moment. */
const MARGIN_MS = 500;

export interface Restoring {
  /** Of a file that has been read through once, and found sound. */
  path: string;
  keyring: Keyring;
  replace: boolean;
  /** How many sealed records of each kind a registry may have, and still count as holding nothing. */
  asNew: Record<string, number>;
  /** The modules' last steps, before instances serve again. */
  finish: (graph: Graph, vault: Vault) => Promise<void>;
  report: (line: string) => void;
  logger: Logger;
}

/**
 * Makes the database hold what the backup holds. That takes many transactions, so a mark in the database keeps
 * every instance away from the first to the last. After a crash it stays, until a restore has run to its end.
 */
export async function restore(neo4j: Neo4jAddress, restoring: Restoring): Promise<void> {
  const graph = await connectGraph(neo4j, 'restore');
  const lease = new Lease(graph, 'restore');
  try {
    await migrate(graph, restoring.logger);
    await requireRoom(graph, restoring);
    const ran = await lease.runPatiently(async () => {
      // Instances stand back when they see the lease. Then the writers that are under way end.
      await sleep(TRUST_MS + MARGIN_MS);
      await graph.write(HOLD_GATES);
      await requireRoom(graph, restoring);
      await graph.write(BEGIN);
      await replaceData(graph, restoring).catch((cause: unknown) => {
        const advice = 'The registry serves nothing until `cadre restore` has been run again.';
        throw new StartupError(`The restore was cut short: ${messageOf(cause)} ${advice}`, { cause });
      });
    });
    if (!ran) throw new StartupError('Another restore is running on this database.');
  } finally {
    await lease.release();
    await graph.close();
  }
}

async function requireRoom(graph: Graph, { asNew, replace, keyring }: Restoring): Promise<void> {
  const [census] = await graph.onLeader(CENSUS, { asNew });
  if (census?.isUnfinished) return;
  if (census?.holdsData && !replace)
    throw new StartupError(
      'This registry holds data. To lose that and have the backup instead, add --replace.',
    );
  // Instances that are running would go on with their key.
  await Vault.assertKeyMatches(graph, keyring);
}

async function replaceData(
  graph: Graph,
  { path, keyring, finish, report, logger }: Restoring,
): Promise<void> {
  for (const deletion of DELETIONS) while ((await graph.write(deletion))[0]?.deleted);
  report('Loading the backup...');
  const loader = new Loader(graph);
  const { format } = await readBackupFile(path, keyring, (lines) => loader.store(lines));
  await graph.write(FORGET_MIGRATIONS, { names: MIGRATIONS.filter((name) => formatAfter(name) > format) });
  await migrate(graph, logger);
  await graph.write(RENEW_LOGS);
  await finish(graph, await Vault.open(graph, keyring, logger));
  await graph.write(END);
}

import { codeOf, StartupError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { storedFormat } from '../graph/migrations.js';
import type { Run, Scan } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { PACKAGE } from '../package-files.js';
import type { Keyring } from '../sealing/keyring.js';
import { Vault } from '../sealing/vault.js';
import { type EdgeLine, FILE_VERSION, type NodeLine, type Summary } from './file-format.js';
import { encodeProperties, type Properties } from './values.js';
import { writeBackupFile } from './write-file.js';

interface NodeRow {
  id: string | null;
  labels: string[];
  properties: Properties;
}

export const LOCK_GATES = statement('platform/backup/gates-lock');
const COUNT_DIRECT_EDITS = statement<{ edits: bigint }>('platform/backup/direct-edits-count');
const NODES = statement<NodeRow>('platform/backup/nodes');
const SEALED_NODES = statement<NodeRow>('platform/backup/sealed-nodes');
const EDGES = statement<Omit<EdgeLine, 'from' | 'to'> & { from: string; to: string }>(
  'platform/backup/edges',
);

const ATTEMPTS = 3;

/** An edit made directly in Cypher does not wait at the write gates, so the copy may contain only part of it. */
class ConcurrentDirectEdit extends Error {}

/**
 * Copies every node and edge, whichever module they belong to. Neo4j has no snapshot reads, so the copy locks the write
 * gates, and writers wait until it ends. It runs no migration, so either the old or the new version of Cadre can make
 * the backup before an upgrade.
 *
 * @param graph a connection that was opened for the purpose of a backup
 */
export async function backUp(
  graph: Graph,
  keyring: Keyring,
  path: string,
  options?: { encrypt?: boolean },
): Promise<Summary> {
  const inUse = await Vault.assertKeyMatches(graph, keyring);
  const key = [keyring.current, ...keyring.previous].find(({ id }) => inUse.includes(id)) ?? keyring.current;
  const copy = async (run: Run, scan: Scan) => {
    await run(LOCK_GATES);
    const format = await storedFormat(run);
    const madeAt = new Date().toISOString();
    if (format === 0)
      throw new StartupError('There is nothing to back up: Cadre has never used this database.');
    const header = { cadreBackup: FILE_VERSION, format, version: PACKAGE.version, madeAt, keyId: key.id };
    return writeBackupFile(path, header, key, graphLines(run, scan), options);
  };
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    try {
      return await graph.transaction(copy);
    } catch (error) {
      if (!(error instanceof ConcurrentDirectEdit || codeOf(error)?.endsWith('.EntityNotFound'))) throw error;
    }
  }
  throw new StartupError(
    'The graph was edited directly in Cypher during every attempt to copy it. Back up when those edits have stopped.',
  );
}

async function* graphLines(run: Run, scan: Scan): AsyncGenerator<NodeLine | EdgeLine> {
  const countEdits = async () => (await run(COUNT_DIRECT_EDITS))[0]?.edits;
  const edits = await countEdits();
  const ids = new Map<string, number>();
  const lineOf = ({ id, labels, properties }: NodeRow) => ({
    id: id === null ? undefined : ids.set(id, ids.size).size - 1,
    labels,
    properties: encodeProperties(properties),
  });

  // Neo4j returns a node that is deleted during the scan without labels or properties. Such a node is skipped.
  for await (const node of scan(NODES))
    if (node.id !== null || node.labels.length + Object.keys(node.properties).length > 0) yield lineOf(node);
  let lastId: unknown;
  for await (const node of scan(SEALED_NODES)) {
    const { id } = node.properties;
    if (id === undefined || id === lastId) continue;
    lastId = id;
    yield lineOf(node);
  }
  for await (const edge of scan(EDGES)) {
    const from = ids.get(edge.from);
    const to = ids.get(edge.to);
    if (from === undefined || to === undefined) throw new ConcurrentDirectEdit();
    yield { from, to, type: edge.type, properties: encodeProperties(edge.properties) };
  }
  if ((await countEdits()) !== edits) throw new ConcurrentDirectEdit();
}

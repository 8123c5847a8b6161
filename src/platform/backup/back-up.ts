import { codeOf, StartupError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { storedFormat } from '../graph/migrations.js';
import type { Run, Scan } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { PACKAGE } from '../package-files.js';
import type { Keyring } from '../sealing/keyring.js';
import { Vault } from '../sealing/vault.js';
import { type EdgeLine, LAYOUT, type NodeLine, type Summary } from './layout.js';
import { encodeProperties, type Properties } from './values.js';
import { writeBackupFile } from './write-file.js';

interface NodeRow {
  id: string | null;
  labels: string[];
  properties: Properties;
}

export const HOLD_GATES = statement('platform/backup/gates-lock');
const DIRECT_EDITS = statement<{ edits: bigint }>('platform/backup/direct-edits-count');
const NODES = statement<NodeRow>('platform/backup/nodes');
const SEALED_NODES = statement<NodeRow>('platform/backup/sealed-nodes');
const EDGES = statement<Omit<EdgeLine, 'from' | 'to'> & { from: string; to: string }>(
  'platform/backup/edges',
);

const ATTEMPTS = 3;

/** An edit made directly in Cypher passes no gate, so the copy may hold half of it. */
class Disturbed extends Error {}

/**
 * Copies every node and edge, whichever module they belong to. Neo4j has no snapshots, so writers wait meanwhile.
 * It migrates nothing, and so may be run before an upgrade by either version.
 *
 * @param graph connected for a backup
 */
export async function backUp(graph: Graph, keyring: Keyring, path: string): Promise<Summary> {
  const inUse = await Vault.assertKeyMatches(graph, keyring);
  const key = [keyring.current, ...keyring.previous].find(({ id }) => inUse.includes(id)) ?? keyring.current;
  const copy = async (run: Run, scan: Scan) => {
    await run(HOLD_GATES);
    const [format, madeAt] = [await storedFormat(run), new Date().toISOString()];
    if (format === 0) throw new StartupError('Cadre has never used this database.');
    const heading = { cadreBackup: LAYOUT, format, version: PACKAGE.version, madeAt, keyId: key.id };
    return writeBackupFile(path, heading, key, everything(run, scan));
  };
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    try {
      return await graph.transaction(copy);
    } catch (error) {
      if (!(error instanceof Disturbed || codeOf(error)?.endsWith('.EntityNotFound'))) throw error;
    }
  }
  throw new StartupError('The graph kept being edited directly in Cypher. Back up when that has stopped.');
}

async function* everything(run: Run, scan: Scan): AsyncGenerator<NodeLine | EdgeLine> {
  const countEdits = async () => (await run(DIRECT_EDITS))[0]?.edits;
  const edits = await countEdits();
  const ids = new Map<string, number>();
  const lineOf = ({ id, labels, properties }: NodeRow) => ({
    id: id === null ? undefined : ids.set(id, ids.size).size - 1,
    labels,
    properties: encodeProperties(properties),
  });

  // A node that is deleted as it is read comes empty.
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
    const [from, to] = [ids.get(edge.from), ids.get(edge.to)];
    if (from === undefined || to === undefined) throw new Disturbed();
    yield { from, to, type: edge.type, properties: encodeProperties(edge.properties) };
  }
  if ((await countEdits()) !== edits) throw new Disturbed();
}

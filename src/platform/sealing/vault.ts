import pLimit from 'p-limit';
import { StartupError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { noIdempotency } from '../graph/idempotency.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import type { Logger } from '../logger.js';
import { Collection, type IndexFieldsOf } from './collection.js';
import type { Keyring } from './keyring.js';
import { openNode, type SealedNode, sealNode } from './sealed-node.js';
import { PUT, SealedRecords } from './sealed-records.js';

const LOCK_GATE = statement('platform/sealed-gate');
const KEYS_IN_USE = statement<{ keyId: string }>('platform/sealed-key-ids');
const BY_KEY = statement<SealedNode>('platform/sealed-by-key');
const SWEEP = statement<{ swept: number }>('platform/sealed-sweep');

/** Stores, for every module, the records that analysts must not read or forge although they share the database. */
export class Vault {
  readonly #queue = pLimit(1);

  private constructor(
    private readonly graph: Graph,
    readonly keyring: Keyring,
    private readonly logger: Logger,
  ) {}

  /**
   * Throws if the database has sealed records and none was sealed with a key in the keyring. Returns the ids of the
   * keys that its records are sealed with.
   */
  static async assertKeyMatches(graph: Graph, keyring: Keyring): Promise<string[]> {
    const inUse = (await graph.onLeader(KEYS_IN_USE)).map(({ keyId }) => keyId);
    if (inUse.length === 0 || inUse.some((id) => keyring.find(id))) return inUse;
    throw new StartupError(
      'CADRE_SECRET_KEY is not the key that this database was sealed with. ' +
        'Set it to the right key. To change keys, list the old one in CADRE_PREVIOUS_SECRET_KEYS.',
    );
  }

  /** Checks the key, and reseals with the current key all records that a previous key sealed. */
  static async open(graph: Graph, keyring: Keyring, logger: Logger): Promise<Vault> {
    const inUse = await Vault.assertKeyMatches(graph, keyring);
    const vault = new Vault(graph, keyring, logger);
    for (const { id } of keyring.previous) if (inUse.includes(id)) await vault.#reseal(id);
    return vault;
  }

  records<Value>(kind: string): SealedRecords<Value> {
    return new SealedRecords(this.graph, this.keyring, kind, this.logger);
  }

  /** Returns a factory of collections that use the transaction of `run`. Without `run`, they are for reading only. */
  collections(run: Run = this.graph.onLeader) {
    return <Value>(kind: string, indexFieldsOf: IndexFieldsOf<Value>) =>
      new Collection(this.records<Value>(kind), indexFieldsOf, run);
  }

  /** Runs a transaction without the write gate. Use it only for a write that does not depend on what it reads. */
  write<Value>(work: (run: Run) => Promise<Value>): Promise<Value> {
    return this.graph.transaction(work);
  }

  /** Runs a transaction that locks the vault's write gate, so that only one runs at a time across all instances. */
  change<Value>(work: (run: Run) => Promise<Value>, idempotency = noIdempotency): Promise<Value> {
    return this.#queue(() =>
      this.graph.transaction(async (run) => {
        await this.lock(run);
        return idempotency(run, () => work(run));
      }),
    );
  }

  /**
   * Locks the vault's write gate until the transaction of `run` ends. A writer of a revision log must lock that log's
   * gate first, so that all writers take the locks in the same order.
   */
  async lock(run: Run): Promise<void> {
    await run(LOCK_GATE);
  }

  async sweepExpired(): Promise<void> {
    const now = new Date().toISOString();
    while ((await this.graph.write(SWEEP, { now }))[0]?.swept);
  }

  async #reseal(keyId: string): Promise<void> {
    const unreadable = new Set<string>();
    const resealBatch = async (run: Run) => {
      const nodes = await run(BY_KEY, { keyId, skippedIds: [...unreadable] });
      const rows = nodes.flatMap((node) => {
        const contents = openNode(this.keyring, node);
        if (!contents) unreadable.add(node.id);
        return contents ? sealNode(this.keyring, node.kind, contents) : [];
      });
      await runForRows(run, PUT, rows);
      return nodes.length > 0;
    };
    while (await this.change(resealBatch));
    this.logger.info(
      { keyId, unreadable: unreadable.size },
      'records of an earlier key are now sealed with the current one',
    );
  }
}

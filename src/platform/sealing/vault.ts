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

const ENTER_GATE = statement('platform/sealed-gate');
const KEYS_IN_USE = statement<{ keyId: string }>('platform/sealed-key-ids');
const BY_KEY = statement<SealedNode>('platform/sealed-by-key');
const SWEEP = statement<{ swept: number }>('platform/sealed-sweep');

/** Where every module keeps what analysts must not read or forge, though they share its database. */
export class Vault {
  readonly #queue = pLimit(1);

  private constructor(
    private readonly graph: Graph,
    readonly keyring: Keyring,
    private readonly logger: Logger,
  ) {}

  /** Refuses a secret key that is not this database's. Gives the ids of the keys that its records are sealed with. */
  static async assertKeyMatches(graph: Graph, keyring: Keyring): Promise<string[]> {
    const inUse = (await graph.onLeader(KEYS_IN_USE)).map(({ keyId }) => keyId);
    if (inUse.length === 0 || inUse.some((id) => keyring.find(id))) return inUse;
    throw new StartupError(
      'CADRE_SECRET_KEY is not the key that this database was sealed with. ' +
        'Set the right one, or, to change keys, give the old one in CADRE_PREVIOUS_SECRET_KEYS.',
    );
  }

  /** Checks the key, and moves what earlier keys sealed to the current one. */
  static async open(graph: Graph, keyring: Keyring, logger: Logger): Promise<Vault> {
    const inUse = await Vault.assertKeyMatches(graph, keyring);
    const vault = new Vault(graph, keyring, logger);
    for (const { id } of keyring.previous) if (inUse.includes(id)) await vault.#reseal(id);
    return vault;
  }

  records<Value>(kind: string): SealedRecords<Value> {
    return new SealedRecords(this.graph, this.keyring, kind, this.logger);
  }

  /** Opens kinds of record within a transaction, or without one for reading. */
  collections(run: Run = this.graph.onLeader) {
    return <Value>(kind: string, fileAs: IndexFieldsOf<Value>) =>
      new Collection(this.records<Value>(kind), fileAs, run);
  }

  /** One transaction, for a write that depends on nothing that it reads. */
  write<Value>(work: (run: Run) => Promise<Value>): Promise<Value> {
    return this.graph.transaction(work);
  }

  /** One transaction, during which no other `change` runs on any instance. */
  change<Value>(work: (run: Run) => Promise<Value>, once = noIdempotency): Promise<Value> {
    return this.#queue(() =>
      this.graph.transaction(async (run) => {
        await this.lock(run);
        return once(run, () => work(run));
      }),
    );
  }

  /** Keeps every `change` back until the transaction of `run` ends. A log's writer takes this after its own gate. */
  async lock(run: Run): Promise<void> {
    await run(ENTER_GATE);
  }

  async sweepExpired(): Promise<void> {
    const now = new Date().toISOString();
    while ((await this.graph.write(SWEEP, { now }))[0]?.swept);
  }

  async #reseal(keyId: string): Promise<void> {
    const unreadable = new Set<string>();
    const resealSome = async (run: Run) => {
      const nodes = await run(BY_KEY, { keyId, passedOver: [...unreadable] });
      const rows = nodes.flatMap((node) => {
        const contents = openNode(this.keyring, node);
        if (!contents) unreadable.add(node.id);
        return contents ? sealNode(this.keyring, node.kind, contents) : [];
      });
      await runForRows(run, PUT, rows);
      return nodes.length > 0;
    };
    while (await this.change(resealSome));
    this.logger.info(
      { keyId, unreadable: unreadable.size },
      'records of an earlier key are now sealed with the current one',
    );
  }
}

import { chunks } from '../collections.js';
import type { Graph } from '../graph/graph.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import type { Logger } from '../logger.js';
import { mapPaced } from '../pacing.js';
import type { Keyring } from './keyring.js';
import {
  idsOf,
  type IndexFields,
  openNode,
  type SealedContents,
  type SealedNode,
  sealNode,
  tagHashes,
} from './sealed-node.js';

const GET = statement<SealedNode>('platform/sealed-get');
const LIST = statement<SealedNode & { order: string }>('platform/sealed-list');
const IDS = statement<{ ids: string[] }>('platform/sealed-ids');
const DELETE = statement('platform/sealed-delete');
const LOCK = statement('platform/sealed-lock');
export const PUT = statement('platform/sealed-put');

export const RECORDS_PER_STATEMENT = 1000;

export interface Selection {
  tags?: string[];
  /** `from` (inclusive) and `before` (exclusive) bound the records' `order`. */
  from?: string;
  before?: string;
  limit?: number;
}

/**
 * Stores the records of one kind by name. Someone with only the database password can neither read nor forge one. Reads
 * go to a cluster's leader, because another member might still return a grant that has been revoked.
 */
export class SealedRecords<Value> {
  constructor(
    private readonly graph: Graph,
    private readonly keyring: Keyring,
    private readonly kind: string,
    private readonly logger: Logger,
  ) {}

  async get(name: string, run: Run = this.graph.onLeader): Promise<Value | undefined> {
    return this.#open(await run(GET, { ids: this.#idsOf([name]) }))[0];
  }

  /** Reads a record of this kind and one of another kind in a single statement. */
  async getWith<Other>(
    name: string,
    others: SealedRecords<Other>,
    otherName: string,
    run: Run = this.graph.onLeader,
  ): Promise<[Value | undefined, Other | undefined]> {
    const ids = this.#idsOf([name]);
    const nodes = await run(GET, { ids: [...ids, ...others.#idsOf([otherName])] });
    return [
      this.#open(nodes.filter(({ id }) => ids.includes(id)))[0],
      others.#open(nodes.filter(({ id }) => !ids.includes(id)))[0],
    ];
  }

  /** Returns the records that exist, in no particular order. */
  async getAll(names: readonly string[], run: Run): Promise<Value[]> {
    const values: Value[] = [];
    for (const batch of chunks(names, RECORDS_PER_STATEMENT))
      values.push(...this.#open(await run(GET, { ids: this.#idsOf(batch) })));
    return values;
  }

  /** Locks the record until the transaction ends, and returns its value as it is once the lock is held. */
  async getForUpdate(run: Run, name: string): Promise<Value | undefined> {
    await run(LOCK, { ids: this.#idsOf([name]) });
    return this.get(name, run);
  }

  /** Lists records, highest `order` first. If there may be another page, `next` is the `before` that fetches it. */
  async list(
    selection: Selection = {},
    run: Run = this.graph.onLeader,
  ): Promise<{ values: Value[]; next?: string }> {
    const { tags = [], from = '', before = '\uFFFF', limit = Number.MAX_SAFE_INTEGER } = selection;
    const hashed = tags.map((tag) => tagHashes(this.keyring, this.kind, tag));
    const nodes = await run(LIST, { kind: this.kind, tags: hashed, from, before, limit: limit + 1 });
    const page = nodes.slice(0, limit);
    return { values: this.#open(page, tags), next: nodes.length > limit ? page.at(-1)?.order : undefined };
  }

  /** The records whose `order` is at least `from`, in no particular order. It suits kinds too large to list at once. */
  async *batches(from: string, run: Run): AsyncGenerator<Value[]> {
    const [{ ids } = { ids: [] }] = await run(IDS, { kind: this.kind, from });
    for (const batch of chunks(ids, RECORDS_PER_STATEMENT)) yield this.#open(await run(GET, { ids: batch }));
  }

  async put(run: Run, name: string, value: Value, indexFields: IndexFields = {}): Promise<void> {
    await run(PUT, { rows: [sealNode(this.keyring, this.kind, { ...indexFields, name, value })] });
  }

  async putAll(run: Run, records: readonly SealedContents<Value>[]): Promise<void> {
    await runForRows(
      run,
      PUT,
      await mapPaced(records, (contents) => sealNode(this.keyring, this.kind, contents)),
    );
  }

  async delete(run: Run, ...names: string[]): Promise<void> {
    await run(DELETE, { ids: this.#idsOf(names) });
  }

  #idsOf(names: readonly string[]): string[] {
    return names.flatMap((name) => idsOf(this.keyring, this.kind, name));
  }

  /** Checks expiry and tags against the sealed contents, because the copies on the node can be tampered with. */
  #open(nodes: SealedNode[], tags: string[] = []): Value[] {
    const now = new Date().toISOString();
    return nodes.flatMap((node) => {
      const contents = openNode(this.keyring, { ...node, kind: this.kind });
      if (!contents)
        this.logger.warn({ kind: this.kind }, 'a sealed record does not open, and counts as absent');
      const expired = contents?.expiresAt !== undefined && contents.expiresAt <= now;
      return contents && !expired && tags.every((tag) => contents.tags?.includes(tag))
        ? [contents.value as Value]
        : [];
    });
  }
}

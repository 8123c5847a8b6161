import { chunks } from '../collections.js';
import type { Graph } from '../graph/graph.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import type { Logger } from '../logger.js';
import { mapPaced } from '../pacing.js';
import type { Keyring } from './keyring.js';
import {
  type Contents,
  type IndexFields,
  idsOf,
  openNode,
  type SealedNode,
  sealNode,
  tagHashes,
} from './sealed-node.js';

const GET = statement<SealedNode>('platform/sealed-get');
const LIST = statement<SealedNode & { order: string }>('platform/sealed-list');
const DELETE = statement('platform/sealed-delete');
const HOLD = statement('platform/sealed-lock');
export const PUT = statement('platform/sealed-put');

export const BATCH = 1000;

export interface Selection {
  tags?: string[];
  /** Bounds on the records' `order`. */
  from?: string;
  before?: string;
  limit?: number;
}

/**
 * Records of one kind, by name. Someone with only the database password can neither read nor forge one.
 * Reads go to a cluster's leader: a follower might still show a grant that has been taken away.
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

  /** Those that exist, in no order. */
  async getAll(names: readonly string[], run: Run): Promise<Value[]> {
    const values: Value[] = [];
    for (const some of chunks(names, BATCH))
      values.push(...this.#open(await run(GET, { ids: this.#idsOf(some) })));
    return values;
  }

  /** Keeps back every other transaction that holds or changes the record, and gives it as it then is. */
  async getForUpdate(run: Run, name: string): Promise<Value | undefined> {
    await run(HOLD, { ids: this.#idsOf([name]) });
    return this.get(name, run);
  }

  /** Highest `order` first. `next` is the `before` of the following page, if there may be one. */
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

  async put(run: Run, name: string, value: Value, filing: IndexFields = {}): Promise<void> {
    await run(PUT, { rows: [sealNode(this.keyring, this.kind, { ...filing, name, value })] });
  }

  async putAll(run: Run, records: readonly Contents<Value>[]): Promise<void> {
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

  /** Expiry and tags are judged by what is inside the box, since the copies outside it can be edited. */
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

import type { Graph } from '../graph/graph.js';
import type { Run } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import type { Logger } from '../logger.js';
import type { Keyring } from './keyring.js';
import { type Filing, idsOf, openNode, type SealedNode, sealNode, tagHashes } from './sealed-node.js';

const GET = statement<SealedNode>('platform/sealed-get');
const LIST = statement<SealedNode & { order: string }>('platform/sealed-list');
const DELETE = statement('platform/sealed-delete');
export const PUT = statement('platform/sealed-put');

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
    return this.#open(await run(GET, { ids: idsOf(this.keyring, this.kind, name) }))[0];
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

  async put(run: Run, name: string, value: Value, filing: Filing = {}): Promise<void> {
    await run(PUT, { rows: [sealNode(this.keyring, this.kind, { ...filing, name, value })] });
  }

  async delete(run: Run, name: string): Promise<void> {
    await run(DELETE, { ids: idsOf(this.keyring, this.kind, name) });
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

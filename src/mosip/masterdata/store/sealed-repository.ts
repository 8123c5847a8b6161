import { chunks, type Run, type Vault } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { linkOf, linksOf } from '../model/kind.js';
import type { MasterRecord, Value } from '../model/record.js';
import type { RecordChange, Repository, Search } from './repository.js';
import { searchIn } from './sealed-search.js';

const MAX_CONCURRENT_WRITES = 100;

const tagOf = (field: string, value: Value | undefined) => `${field}:${String(value)}`;

/**
 * Stores the records that hold personal data. Each is sealed together with its earlier versions, and is found by its
 * references through hashed tags.
 */
export class SealedRepository implements Repository {
  constructor(
    private readonly run: Run,
    private readonly vault: Vault,
  ) {}

  async get(kind: Kind, keys: readonly string[]) {
    return (await Promise.all(keys.map((key) => this.versions(kind, key)))).flatMap(
      ([newest]) => newest ?? [],
    );
  }

  all(kind: Kind) {
    return this.#tagged(kind, []);
  }

  async findBy(kind: Kind, field: string, values: readonly Value[]) {
    const tags = linkOf(kind, field) && values.length === 1 ? [tagOf(field, values[0])] : [];
    const wanted = new Set(values);
    return (await this.#tagged(kind, tags)).filter((record) => wanted.has(record.values[field] ?? null));
  }

  async search(kind: Kind, search: Search) {
    return searchIn(kind, await this.all(kind), search);
  }

  async versions(kind: Kind, key: string) {
    return (await this.#records(kind).get(key, this.run)) ?? [];
  }

  async save(changes: readonly RecordChange[]): Promise<void> {
    if (changes.length > 0) await this.vault.lock(this.run);
    const put = async ({ kind, before, after }: RecordChange) => {
      const versions = [after, ...(before ? await this.versions(kind, after.key) : [])];
      const tags = linksOf(kind).map(({ field }) => tagOf(field, after.values[field]));
      await this.#records(kind).put(this.run, after.key, versions, { tags });
    };
    for (const batch of chunks(changes, MAX_CONCURRENT_WRITES)) await Promise.all(batch.map(put));
  }

  async #tagged(kind: Kind, tags: string[]): Promise<MasterRecord[]> {
    const { values } = await this.#records(kind).list({ tags }, this.run);
    return values.flatMap(([newest]) => (newest && !newest.isDeleted ? newest : []));
  }

  #records(kind: Kind) {
    return this.vault.records<MasterRecord[]>(`masterdata-${kind.name}`);
  }
}

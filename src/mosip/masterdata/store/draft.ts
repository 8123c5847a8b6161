import { isDeepStrictEqual } from 'node:util';
import type { Kind } from '../model/declaration.js';
import { keyOf, type MasterRecord, type Stamps, type Value } from '../model/record.js';
import type { Records } from './records.js';
import type { RecordChange } from './repository.js';
import { WorkingSet } from './working-set.js';

/**
 * After this many different queries on one kind, as happens in an import, the draft fetches the whole kind, which is
 * quicker than running more queries.
 */
const MAX_QUERIES_PER_KIND = 50;

/** The stored records with the pending changes of one write applied. Nothing is stored until the write succeeds. */
export class Draft {
  readonly #sets = new Map<Kind, WorkingSet>();
  readonly #queries = new Map<Kind, Set<string>>();
  readonly #fullyLoaded = new Set<Kind>();
  readonly #changes = new Map<string, RecordChange>();

  constructor(
    readonly stored: Records,
    /** The required languages. The first is the primary language. */
    readonly languages: readonly [string, ...string[]],
    readonly by: string,
    readonly now: string,
  ) {}

  get changes(): RecordChange[] {
    return [...this.#changes.values()];
  }

  /** Fetches these keys together, so that later calls of `get` need no query. */
  async load(kind: Kind, keys: readonly string[]): Promise<void> {
    const { records } = this.#setOf(kind);
    const unknown = [...new Set(keys)].filter((key) => !records.has(key));
    if (unknown.length === 0) return;
    this.#addFetched(kind, await this.stored.repositoryOf(kind).get(kind, unknown));
    for (const key of unknown) if (!records.has(key)) records.set(key, undefined);
  }

  /** Returns the record even if it is deleted. */
  async get(kind: Kind, key: string): Promise<MasterRecord | undefined> {
    await this.load(kind, [key]);
    return this.#setOf(kind).records.get(key);
  }

  /** Finds a record that is not deleted. The kind's key must be a single field. */
  async find(kind: Kind, value: Value | undefined): Promise<MasterRecord | undefined> {
    const key = keyOf(kind, { [kind.key[0]]: value });
    const record = key === undefined ? undefined : await this.get(kind, key);
    return record?.isDeleted ? undefined : record;
  }

  async findBy(kind: Kind, field: string, value: Value | undefined = null): Promise<MasterRecord[]> {
    const queries = this.#queries.get(kind) ?? new Set();
    const query = `${field}=${String(value)}`;
    if (!this.#fullyLoaded.has(kind) && !queries.has(query)) {
      this.#queries.set(kind, queries.add(query));
      if (queries.size > MAX_QUERIES_PER_KIND) this.#fullyLoaded.add(kind);
      this.#addFetched(
        kind,
        await (this.#fullyLoaded.has(kind)
          ? this.stored.all(kind)
          : this.stored.findBy(kind, field, [value])),
      );
    }
    return this.#setOf(kind).findBy(field, value);
  }

  /**
   * Adds a record to the draft and stamps it with who created or changed it, unless it equals the stored record. Its
   * key must have been loaded first, because the draft takes the stored record from its working set.
   */
  put(kind: Kind, record: Omit<MasterRecord, 'stamps'>): MasterRecord {
    const set = this.#setOf(kind);
    const { before } = this.#changes.get(record.uid) ?? { before: set.records.get(record.key) };
    const isSame = before && isDeepStrictEqual(before, { ...record, stamps: before.stamps });
    const after = isSame ? before : { ...record, stamps: this.#stamps(before, record.isDeleted) };
    if (isSame) this.#changes.delete(record.uid);
    else this.#changes.set(record.uid, { kind, before, after });
    set.set(after);
    return after;
  }

  #stamps(before: MasterRecord | undefined, isDeleted: boolean): Stamps {
    const { by, now } = this;
    if (before && !before.isDeleted)
      return {
        ...before.stamps,
        updatedBy: by,
        updatedDateTime: now,
        deletedDateTime: isDeleted ? now : null,
      };
    return {
      createdBy: by,
      createdDateTime: now,
      updatedBy: null,
      updatedDateTime: null,
      deletedDateTime: null,
    };
  }

  #addFetched(kind: Kind, fetched: readonly MasterRecord[]): void {
    const set = this.#setOf(kind);
    for (const record of fetched) if (!set.records.has(record.key)) set.set(record);
  }

  #setOf(kind: Kind): WorkingSet {
    const set = this.#sets.get(kind) ?? new WorkingSet(kind);
    this.#sets.set(kind, set);
    return set;
  }
}

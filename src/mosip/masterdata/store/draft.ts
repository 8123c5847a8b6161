import { isDeepStrictEqual } from 'node:util';
import type { Kind } from '../model/declaration.js';
import { keyOf, type MasterRecord, type Stamps, type Value } from '../model/record.js';
import type { Records } from './records.js';
import type { RecordChange } from './repository.js';
import { WorkingSet } from './working-set.js';

/** After so many questions about a kind, as an import asks, fetching all of it is quicker than going on. */
const QUESTIONS_BEFORE_ALL = 50;

/** The records as one write leaves them. Nothing is stored until the write has ended well. */
export class Draft {
  readonly #sets = new Map<Kind, WorkingSet>();
  readonly #asked = new Map<Kind, Set<string>>();
  readonly #whole = new Set<Kind>();
  readonly #changes = new Map<string, RecordChange>();

  constructor(
    readonly stored: Records,
    /** The required ones, the primary first. */
    readonly languages: readonly [string, ...string[]],
    readonly by: string,
    readonly now: string,
  ) {}

  get changes(): RecordChange[] {
    return [...this.#changes.values()];
  }

  /** Makes `get` quick for these keys. */
  async load(kind: Kind, keys: readonly string[]): Promise<void> {
    const { records } = this.#setOf(kind);
    const unknown = [...new Set(keys)].filter((key) => !records.has(key));
    if (unknown.length === 0) return;
    this.#take(kind, await this.stored.shelfOf(kind).get(kind, unknown));
    for (const key of unknown) if (!records.has(key)) records.set(key, undefined);
  }

  /** Deleted ones too. */
  async get(kind: Kind, key: string): Promise<MasterRecord | undefined> {
    await this.load(kind, [key]);
    return this.#setOf(kind).records.get(key);
  }

  /** For a kind whose key is one field. */
  async find(kind: Kind, value: Value | undefined): Promise<MasterRecord | undefined> {
    const key = keyOf(kind, { [kind.key[0]]: value });
    const record = key === undefined ? undefined : await this.get(kind, key);
    return record?.isDeleted ? undefined : record;
  }

  async having(kind: Kind, field: string, value: Value | undefined = null): Promise<MasterRecord[]> {
    const asked = this.#asked.get(kind) ?? new Set();
    const question = `${field}=${String(value)}`;
    if (!this.#whole.has(kind) && !asked.has(question)) {
      this.#asked.set(kind, asked.add(question));
      if (asked.size > QUESTIONS_BEFORE_ALL) this.#whole.add(kind);
      this.#take(
        kind,
        await (this.#whole.has(kind) ? this.stored.all(kind) : this.stored.having(kind, field, [value])),
      );
    }
    return this.#setOf(kind).having(field, value);
  }

  /** Says who made or changed the record, unless it is as it was stored. Its key must have been asked for. */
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

  #take(kind: Kind, fetched: readonly MasterRecord[]): void {
    const set = this.#setOf(kind);
    for (const record of fetched) if (!set.records.has(record.key)) set.set(record);
  }

  #setOf(kind: Kind): WorkingSet {
    const set = this.#sets.get(kind) ?? new WorkingSet(kind);
    this.#sets.set(kind, set);
    return set;
  }
}

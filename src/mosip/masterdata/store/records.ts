import { groupBy, type Past, type Run, runForRows, statement, type Vault } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { missing } from '../model/errors.js';
import { keyOf, type MasterRecord, uidOf, type Value } from '../model/record.js';
import { GraphShelf } from './graph-repository.js';
import { recordsOf, type Stored } from './nodes.js';
import type { RecordChange, Search, Shelf } from './repository.js';
import { SealedShelf } from './sealed-repository.js';

const ABOVE = statement<Stored>('mosip/masterdata/records-above');
const BELOW = statement<Stored>('mosip/masterdata/records-below');

/** What is stored, as one transaction or one read sees it. */
export class Records {
  readonly #graph: Shelf;
  readonly #sealed: Shelf;

  constructor(
    readonly run: Run,
    vault: Vault,
    past: Past<MasterRecord>,
    primaryLanguage: string,
  ) {
    this.#graph = new GraphShelf(run, past, primaryLanguage);
    this.#sealed = new SealedShelf(run, vault);
  }

  shelfOf({ sealed }: Kind): Shelf {
    return sealed ? this.#sealed : this.#graph;
  }

  /** For a kind whose key is one field. */
  async find(kind: Kind, value: Value | undefined): Promise<MasterRecord | undefined> {
    return (await this.having(kind, kind.key[0], [value ?? null]))[0];
  }

  async require(kind: Kind, value: Value | undefined): Promise<MasterRecord> {
    const record = await this.find(kind, value);
    if (record) return record;
    throw missing(kind, value);
  }

  all(kind: Kind, langCode?: string): Promise<MasterRecord[]> {
    return this.shelfOf(kind).all(kind, langCode);
  }

  async having(kind: Kind, field: string, values: readonly Value[]): Promise<MasterRecord[]> {
    const distinct = [...new Set(values)];
    if (kind.key.join() !== field) return this.shelfOf(kind).having(kind, field, distinct);
    const keys = distinct.flatMap((value) => keyOf(kind, { [field]: value }) ?? []);
    return (await this.shelfOf(kind).get(kind, keys)).filter(({ isDeleted }) => !isDeleted);
  }

  search(kind: Kind, search: Search) {
    return this.shelfOf(kind).search(kind, search);
  }

  /** A place or zone, and all that it is part of. */
  async above(kind: Kind, key: Value | undefined): Promise<MasterRecord[]> {
    return recordsOf(kind, await this.run(ABOVE, { uid: uidOf(kind, key) }));
  }

  /** Places or zones, and all that is part of them. With `langCode`, the other texts are left out. */
  async below(kind: Kind, keys: readonly Value[], langCode?: string): Promise<MasterRecord[]> {
    const uids = keys.map((key) => uidOf(kind, key));
    return recordsOf(kind, await runForRows(this.run, BELOW, uids, { langCode: langCode ?? null }));
  }

  async save(changes: readonly RecordChange[]): Promise<void> {
    for (const [shelf, its] of groupBy(changes, ({ kind }) => this.shelfOf(kind))) await shelf.save(its);
  }
}

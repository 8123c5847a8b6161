import { groupBy, type Past, type Run, runForRows, statement, type Vault } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { notFound } from '../model/errors.js';
import { keyOf, type MasterRecord, uidOf, type Value } from '../model/record.js';
import { GraphRepository } from './graph-repository.js';
import { recordsOf, type StoredRecord } from './nodes.js';
import type { RecordChange, Repository, Search } from './repository.js';
import { SealedRepository } from './sealed-repository.js';

const ABOVE = statement<StoredRecord>('mosip/masterdata/records-above');
const BELOW = statement<StoredRecord>('mosip/masterdata/records-below');
const CHILD_COUNTS = statement<{ uid: string; children: number }>('mosip/masterdata/child-counts');

/** The stored records, as one transaction or one consistent read sees them. */
export class Records {
  readonly #graph: Repository;
  readonly #sealed: Repository;

  constructor(
    readonly run: Run,
    vault: Vault,
    readonly past: Past<MasterRecord>,
    primaryLanguage: string,
  ) {
    this.#graph = new GraphRepository(run, past, primaryLanguage);
    this.#sealed = new SealedRepository(run, vault);
  }

  repositoryOf({ sealed }: Kind): Repository {
    return sealed ? this.#sealed : this.#graph;
  }

  /** Finds a record that is not deleted. The kind's key must be a single field. */
  async find(kind: Kind, value: Value | undefined): Promise<MasterRecord | undefined> {
    return (await this.findBy(kind, kind.key[0], [value ?? null]))[0];
  }

  async findOrThrow(kind: Kind, value: Value | undefined): Promise<MasterRecord> {
    const record = await this.find(kind, value);
    if (record) return record;
    throw notFound(kind, value);
  }

  all(kind: Kind, langCode?: string): Promise<MasterRecord[]> {
    return this.repositoryOf(kind).all(kind, langCode);
  }

  async findBy(kind: Kind, field: string, values: readonly Value[]): Promise<MasterRecord[]> {
    const distinct = [...new Set(values)];
    if (kind.key.join() !== field) return this.repositoryOf(kind).findBy(kind, field, distinct);
    const keys = distinct.flatMap((value) => keyOf(kind, { [field]: value }) ?? []);
    return (await this.repositoryOf(kind).get(kind, keys)).filter(({ isDeleted }) => !isDeleted);
  }

  search(kind: Kind, search: Search) {
    return this.repositoryOf(kind).search(kind, search);
  }

  /** Returns a location or zone and its ancestors. */
  async withAncestors(kind: Kind, key: Value | undefined): Promise<MasterRecord[]> {
    return recordsOf(kind, await this.run(ABOVE, { uid: uidOf(kind, key) }));
  }

  /** Returns locations or zones and their descendants. With `langCode`, only the text in that language is fetched. */
  async withDescendants(kind: Kind, keys: readonly Value[], langCode?: string): Promise<MasterRecord[]> {
    const uids = keys.map((key) => uidOf(kind, key));
    return recordsOf(kind, await runForRows(this.run, BELOW, uids, { langCode: langCode ?? null }));
  }

  /** Pairs each location or zone with the number of its children. */
  async withChildCounts(parents: readonly MasterRecord[]) {
    const uids = parents.map(({ uid }) => uid);
    const counts = await runForRows(this.run, CHILD_COUNTS, uids);
    const countOf = new Map(counts.map(({ uid, children }) => [uid, children]));
    return parents.map((record) => ({ record, childCount: countOf.get(record.uid) ?? 0 }));
  }

  async save(changes: readonly RecordChange[]): Promise<void> {
    for (const [repository, itsChanges] of groupBy(changes, ({ kind }) => this.repositoryOf(kind)))
      await repository.save(itsChanges);
  }
}

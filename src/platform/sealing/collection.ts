import { chunks } from '../collections.js';
import type { Run } from '../graph/run.js';
import type { IndexFields } from './sealed-node.js';
import { RECORDS_PER_STATEMENT, type SealedRecords, type Selection } from './sealed-records.js';

/** Derives a record's name and index fields from its value. */
export type IndexFieldsOf<Value> = (value: Value) => IndexFields & { name: string };

/** The sealed records of one kind, bound to one transaction. */
export class Collection<Value> {
  constructor(
    private readonly records: SealedRecords<Value>,
    private readonly indexFieldsOf: IndexFieldsOf<Value>,
    private readonly run: Run,
  ) {}

  get(name: string): Promise<Value | undefined> {
    return this.records.get(name, this.run);
  }

  getAll(names: readonly string[]): Promise<Value[]> {
    return this.records.getAll(names, this.run);
  }

  /** Like `get`, but also locks the record until this transaction ends. */
  getForUpdate(name: string): Promise<Value | undefined> {
    return this.records.getForUpdate(this.run, name);
  }

  /** Returns the records that have all the given tags, lowest `order` first. */
  async all(...tags: string[]): Promise<Value[]> {
    return (await this.newest({ tags })).reverse();
  }

  async newest(selection: Selection): Promise<Value[]> {
    return (await this.records.list(selection, this.run)).values;
  }

  batches(from: string): AsyncGenerator<Value[]> {
    return this.records.batches(from, this.run);
  }

  async save<Saved extends Value>(value: Saved): Promise<Saved> {
    await this.saveAll([value]);
    return value;
  }

  saveAll(values: readonly Value[]): Promise<void> {
    return this.records.putAll(
      this.run,
      values.map((value) => ({ ...this.indexFieldsOf(value), value })),
    );
  }

  delete(value: Value): Promise<void> {
    return this.deleteAll([value]);
  }

  async deleteAll(values: readonly Value[]): Promise<void> {
    for (const batch of chunks(values, RECORDS_PER_STATEMENT))
      await this.records.delete(this.run, ...batch.map((value) => this.indexFieldsOf(value).name));
  }
}

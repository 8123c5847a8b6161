import { chunks } from '../collections.js';
import type { Run } from '../graph/run.js';
import type { IndexFields } from './sealed-node.js';
import { BATCH, type SealedRecords, type Selection } from './sealed-records.js';

/** A record's name, and how it is listed, as they follow from its value. */
export type IndexFieldsOf<Value> = (value: Value) => IndexFields & { name: string };

/** The sealed records of one kind, as one transaction sees them. */
export class Collection<Value> {
  constructor(
    private readonly records: SealedRecords<Value>,
    private readonly fileAs: IndexFieldsOf<Value>,
    private readonly run: Run,
  ) {}

  get(name: string): Promise<Value | undefined> {
    return this.records.get(name, this.run);
  }

  getAll(names: readonly string[]): Promise<Value[]> {
    return this.records.getAll(names, this.run);
  }

  /** As `get`, and no other transaction holds or changes the record until this one ends. */
  getForUpdate(name: string): Promise<Value | undefined> {
    return this.records.getForUpdate(this.run, name);
  }

  /** Those that have all the tags, lowest `order` first. */
  async all(...tags: string[]): Promise<Value[]> {
    return (await this.newest({ tags })).reverse();
  }

  async newest(selection: Selection): Promise<Value[]> {
    return (await this.records.list(selection, this.run)).values;
  }

  async save<Saved extends Value>(value: Saved): Promise<Saved> {
    await this.saveAll([value]);
    return value;
  }

  saveAll(values: readonly Value[]): Promise<void> {
    return this.records.putAll(
      this.run,
      values.map((value) => ({ ...this.fileAs(value), value })),
    );
  }

  delete(value: Value): Promise<void> {
    return this.deleteAll([value]);
  }

  async deleteAll(values: readonly Value[]): Promise<void> {
    for (const some of chunks(values, BATCH))
      await this.records.delete(this.run, ...some.map((value) => this.fileAs(value).name));
  }
}

import type { Run } from '../graph/run.js';
import type { Filing } from './sealed-node.js';
import type { SealedRecords, Selection } from './sealed-records.js';

/** A record's name, and how it is listed, as they follow from its value. */
export type FileAs<Value> = (value: Value) => Filing & { name: string };

/** The sealed records of one kind, as one transaction sees them. */
export class Drawer<Value> {
  constructor(
    private readonly records: SealedRecords<Value>,
    private readonly fileAs: FileAs<Value>,
    private readonly run: Run,
  ) {}

  get(name: string): Promise<Value | undefined> {
    return this.records.get(name, this.run);
  }

  /** Those that have all the tags, lowest `order` first. */
  async all(...tags: string[]): Promise<Value[]> {
    return (await this.newest({ tags })).reverse();
  }

  async newest(selection: Selection): Promise<Value[]> {
    return (await this.records.list(selection, this.run)).values;
  }

  async save<Saved extends Value>(value: Saved): Promise<Saved> {
    const { name, ...filing } = this.fileAs(value);
    await this.records.put(this.run, name, value, filing);
    return value;
  }

  delete(value: Value): Promise<void> {
    return this.records.delete(this.run, this.fileAs(value).name);
  }
}

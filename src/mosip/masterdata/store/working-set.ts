import type { Kind } from '../model/declaration.js';
import { type MasterRecord, namesOf, type Value } from '../model/record.js';
import { NAME_KEY } from './repository.js';

/** The records of one kind that a write has loaded or changed, with an index for each field that it has searched by. */
export class WorkingSet {
  /** A key maps to undefined when it is known that no record has it. */
  readonly records = new Map<string, MasterRecord | undefined>();
  readonly #indexes = new Map<string, Map<Value, Set<string>>>();

  constructor(private readonly kind: Kind) {}

  set(record: MasterRecord): void {
    this.records.set(record.key, record);
    for (const [field, index] of this.#indexes) this.#addToIndex(index, field, record);
  }

  findBy(field: string, value: Value): MasterRecord[] {
    // Old values are never removed from an index, so each candidate is checked against its current values.
    return Array.from(this.#indexOf(field).get(value) ?? []).flatMap((key) => {
      const record = this.records.get(key);
      return record && !record.isDeleted && this.#valuesOf(field, record).includes(value) ? record : [];
    });
  }

  #indexOf(field: string): Map<Value, Set<string>> {
    const known = this.#indexes.get(field);
    if (known) return known;
    const index = new Map<Value, Set<string>>();
    for (const record of this.records.values()) if (record) this.#addToIndex(index, field, record);
    this.#indexes.set(field, index);
    return index;
  }

  #addToIndex(index: Map<Value, Set<string>>, field: string, record: MasterRecord): void {
    for (const value of this.#valuesOf(field, record))
      index.set(value, (index.get(value) ?? new Set<string>()).add(record.key));
  }

  #valuesOf(field: string, record: MasterRecord): Value[] {
    return field === NAME_KEY ? namesOf(this.kind, record) : [record.values[field] ?? null];
  }
}

import type { Kind } from '../model/declaration.js';
import type { MasterRecord, Value } from '../model/record.js';

export interface RecordChange {
  kind: Kind;
  before: MasterRecord | undefined;
  after: MasterRecord;
}

/** `in` and `between` compare values as they are. The others compare text in lower case. */
export interface Filter {
  field: string;
  operator: 'in' | 'between' | 'equals' | 'startsWith' | 'contains';
  values: Value[];
}

export const MAX_SORTS = 3;

export interface Search {
  filters: Filter[];
  sorts: { field: string; descending: boolean }[];
  from: number;
  to: number;
}

/** A pseudo-field for `findBy` that matches a record's case-folded title in any language. */
export const NAME_KEY = 'nameKey';

/** Stores and queries records. Only `get` and `versions` return deleted ones. */
export interface Repository {
  get(kind: Kind, keys: readonly string[]): Promise<MasterRecord[]>;
  /** With `langCode`, the texts in other languages may be omitted. */
  all(kind: Kind, langCode?: string): Promise<MasterRecord[]>;
  findBy(kind: Kind, field: string, values: readonly Value[]): Promise<MasterRecord[]>;
  /** Each record of the page holds only the text that matched. */
  search(kind: Kind, search: Search): Promise<{ total: number; page: MasterRecord[] }>;
  /** Returns every version of a record, newest first. */
  versions(kind: Kind, key: string): Promise<MasterRecord[]>;
  save(changes: readonly RecordChange[]): Promise<void>;
}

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
  test: 'in' | 'between' | 'equals' | 'startsWith' | 'contains';
  values: Value[];
}

export const MOST_SORTS = 3;

export interface Search {
  filters: Filter[];
  sorts: { field: string; descending: boolean }[];
  from: number;
  to: number;
}

/** Stands for a field in `having`: the folded title, in any language. */
export const NAME_KEY = 'nameKey';

/** Where the records of some kinds are kept. Only `get` and `versions` give deleted ones. */
export interface Shelf {
  get(kind: Kind, keys: readonly string[]): Promise<MasterRecord[]>;
  /** With `langCode`, the other texts may be left out. */
  all(kind: Kind, langCode?: string): Promise<MasterRecord[]>;
  having(kind: Kind, field: string, values: readonly Value[]): Promise<MasterRecord[]>;
  /** Each record of the page holds just the one text that was found. */
  search(kind: Kind, search: Search): Promise<{ total: number; page: MasterRecord[] }>;
  /** Newest first. */
  versions(kind: Kind, key: string): Promise<MasterRecord[]>;
  save(changes: readonly RecordChange[]): Promise<void>;
}

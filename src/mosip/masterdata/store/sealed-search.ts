import type { Kind } from '../model/declaration.js';
import { type MasterRecord, stampedRowOf, type Value } from '../model/record.js';
import type { Filter, Search } from './repository.js';

type Present = NonNullable<Value>;

const OPERATORS: Record<Filter['operator'], (value: Present, values: Present[]) => boolean> = {
  in: (value, values) => values.includes(value),
  between: (value, [from = value, to = value]) => from <= value && value <= to,
  equals: (value, [text]) => String(value).toLowerCase() === text,
  startsWith: (value, [text]) => String(value).toLowerCase().startsWith(String(text)),
  contains: (value, [text]) => String(value).toLowerCase().includes(String(text)),
};

/** Implements `search.cypher` in memory, for sealed records, which Neo4j cannot read. */
export function searchIn(kind: Kind, records: readonly MasterRecord[], { filters, sorts, from, to }: Search) {
  const found = records
    .map((record) => ({ record, row: stampedRowOf(kind, record) }))
    .filter(({ row }) =>
      filters.every(({ field, operator, values }) => {
        const value = row[field] ?? null;
        return value !== null && OPERATORS[operator](value, values as Present[]);
      }),
    )
    .sort((one, other) => {
      const orders = sorts.map(
        ({ field, descending }) => compare(one.row[field], other.row[field]) * (descending ? -1 : 1),
      );
      return orders.find(Boolean) ?? (one.record.uid < other.record.uid ? -1 : 1);
    });
  return { total: found.length, page: found.slice(from, to).map(({ record }) => record) };
}

/** Null sorts after every other value, as it does in Cypher. */
function compare(...pair: [Value | undefined, Value | undefined]): number {
  const [one = null, other = null] = pair.map((value) =>
    typeof value === 'string' ? value.toLowerCase() : value,
  );
  if (one === null || other === null) return Number(one === null) - Number(other === null);
  return Number(one > other) - Number(one < other);
}

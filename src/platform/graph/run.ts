import neo4j from 'neo4j-driver';
import { chunks } from '../collections.js';
import type { Statement } from './statements.js';

export type Run = <Row>(statement: Statement<Row>, parameters?: Record<string, unknown>) => Promise<Row[]>;

/** Streams the rows of a result that is too large to hold in memory. */
export type Scan = <Row>(
  statement: Statement<Row>,
  parameters?: Record<string, unknown>,
) => AsyncIterable<Row>;

/** The driver serialises a statement's parameters synchronously, so a larger batch would block the event loop. */
const ROWS_PER_STATEMENT = 1000;

/** Runs a statement over `$rows`, in batches. With no rows it does not run. */
export async function runForRows<Row>(
  run: Run,
  statement: Statement<Row>,
  rows: readonly unknown[],
  parameters: Record<string, unknown> = {},
): Promise<Row[]> {
  const results: Row[][] = [];
  for (const chunk of chunks(rows, ROWS_PER_STATEMENT))
    results.push(await run(statement, { ...parameters, rows: chunk }));
  return results.flat();
}

/** An ISO instant as a parameter that Neo4j stores as a `datetime()`, in UTC. */
export function graphDate(iso: string): unknown {
  const date = new Date(iso);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()] as const;
  const time = [
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    date.getUTCMilliseconds() * 1e6,
  ] as const;
  return new neo4j.types.DateTime(...day, ...time, 0);
}

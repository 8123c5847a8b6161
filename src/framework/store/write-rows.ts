import { concurrentEdit, type Run, runForRows, type Statement } from '../../platform/index.js';

export interface Written {
  written: number;
}

/** A MATCH passes over a node that a direct edit has just deleted, and the log would then record what never was. */
export async function writeAll(
  run: Run,
  statement: Statement<Written>,
  rows: readonly unknown[],
  { expected = rows.length, parameters = {} } = {},
): Promise<void> {
  const counts = await runForRows(run, statement, rows, parameters);
  if (counts.reduce((sum, { written }) => sum + written, 0) < expected) throw concurrentEdit();
}

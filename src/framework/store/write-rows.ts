import { concurrentEdit, type Run, runForRows, type Statement } from '../../platform/index.js';

export interface Written {
  written: number;
}

/**
 * Runs a write, and fails if it wrote fewer rows than expected. A MATCH silently skips a node that a concurrent direct
 * edit has deleted, and the log would then record a state that the graph never had.
 */
export async function writeAll(
  run: Run,
  statement: Statement<Written>,
  rows: readonly unknown[],
  { expected = rows.length, parameters = {} } = {},
): Promise<void> {
  const counts = await runForRows(run, statement, rows, parameters);
  if (counts.reduce((sum, { written }) => sum + written, 0) < expected) throw concurrentEdit();
}

import { groupBy } from '../collections.js';
import { mapPaced } from '../pacing.js';
import { REJECTION_COLUMNS, type Sheet } from './sheet.js';
import { describeError, type SheetReport } from './sheet-report.js';
import { type Cell, displayText } from './table.js';
import type { OutputSheet } from './writing/output.js';

/**
 * For each sheet with errors, returns its rejected rows as they were written, preceded by columns that give the reasons
 * and the original row number.
 */
export async function rejectedRows(
  sheets: readonly Sheet[],
  { errors }: SheetReport,
): Promise<[OutputSheet, ...OutputSheet[]]> {
  const outputs: OutputSheet[] = [];
  for (const sheet of sheets) {
    const byRow = groupBy(
      errors.filter(({ place }) => place.source === sheet),
      ({ place }) => place.row,
    );
    if (byRow.size === 0) continue;
    const originalCells = (cells: Cell[]) =>
      cells
        .filter((_, index) => !REJECTION_COLUMNS.includes(sheet.columns[index] ?? ''))
        .map((cell) => (typeof cell === 'object' && 'date' in cell ? cell.date : displayText(cell)));
    const rows = await mapPaced(sheet.table.rows, ({ number, cells }) => {
      const reasons = byRow.get(number)?.map(describeError).join('\n');
      return reasons === undefined ? undefined : [reasons, String(number), ...originalCells(cells)];
    });
    outputs.push({
      name: sheet.label ?? 'Rejected',
      header: [...REJECTION_COLUMNS, ...originalCells(sheet.header.cells)],
      rows,
    });
  }
  const [first = { name: 'Rejected', header: REJECTION_COLUMNS, rows: [] }, ...others] = outputs;
  return [first, ...others];
}

import { groupBy } from '../collections.js';
import { mapPaced } from '../pacing.js';
import { REJECTION_COLUMNS, type Sheet } from './sheet.js';
import { explainFault, type SheetReport } from './sheet-report.js';
import { type Cell, shownText } from './table.js';
import type { OutputSheet } from './writing/output.js';

/** For each sheet with faults, its faulty rows as they were written, after a column that says why. */
export async function rejectedRows(
  sheets: readonly Sheet[],
  { faults }: SheetReport,
): Promise<[OutputSheet, ...OutputSheet[]]> {
  const outputs: OutputSheet[] = [];
  for (const sheet of sheets) {
    const byRow = groupBy(
      faults.filter(({ place }) => place.source === sheet),
      ({ place }) => place.row,
    );
    if (byRow.size === 0) continue;
    const theirOwn = (cells: Cell[]) =>
      cells
        .filter((_, index) => !REJECTION_COLUMNS.includes(sheet.columns[index] ?? ''))
        .map((cell) => (typeof cell === 'object' && 'date' in cell ? cell.date : shownText(cell)));
    const rows = await mapPaced(sheet.table.rows, ({ number, cells }) => {
      const why = byRow.get(number)?.map(explainFault).join('\n');
      return why === undefined ? undefined : [why, String(number), ...theirOwn(cells)];
    });
    outputs.push({
      name: sheet.label ?? 'Rejected',
      header: [...REJECTION_COLUMNS, ...theirOwn(sheet.header.cells)],
      rows,
    });
  }
  const [first = { name: 'Rejected', header: REJECTION_COLUMNS, rows: [] }, ...others] = outputs;
  return [first, ...others];
}

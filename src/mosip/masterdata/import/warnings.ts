import type { SheetReport } from '../../../platform/index.js';
import type { Line } from './read-sheets.js';

/** Warns of a row's field. A table often has the same flaw in every row, so each kind of warning is listed once. */
export function warn(
  report: SheetReport,
  { place, columnOf }: Line,
  field: string,
  kind: string,
  message: string,
): void {
  report.warnAt(place, columnOf(field), message, { kind, listed: 1 });
}

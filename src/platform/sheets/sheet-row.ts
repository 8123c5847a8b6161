import { ApiError } from '../errors.js';
import type { Place, SheetReport } from './sheet-report.js';
import type { Cell } from './table.js';

/** Turns a cell's text into a value, or throws an ApiError whose message says what is wrong with it. */
type Parse<Value> = (text: string) => Value;

/** One row's cells by column. A cell at fault is reported, and reads as undefined. */
export class SheetRow {
  constructor(
    readonly place: Place,
    private readonly cells: readonly (Cell | undefined)[],
    private readonly indexOf: ReadonlyMap<string | undefined, number>,
    private readonly report: SheetReport,
  ) {}

  /** Undefined when the sheet lacks the column, and null when the cell is empty. */
  optional<Value>(column: string, parse: Parse<Value>): Value | null | undefined {
    const index = this.indexOf.get(column);
    if (index === undefined) return undefined;
    const cell = this.cells[index];
    if (!cell) return null;
    try {
      return parse(textOf(cell));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.report.problem(this.place, column, error.message);
      return undefined;
    }
  }

  required<Value>(column: string, parse: Parse<Value>): Value | undefined {
    const value = this.optional(column, parse);
    if (value === null) this.report.emptyCell(this.place, column);
    return value ?? undefined;
  }
}

function textOf(cell: Cell): string {
  if (typeof cell !== 'string') throw new ApiError('INVALID_SHEET', `${cell.fault}.`);
  if (/\uFFFD|\?{4}|^\?{2,}( \?+)+$/.test(cell)) {
    const advice = 'Go back to the original, and save it as "CSV UTF-8" or .xlsx.';
    throw new ApiError('INVALID_SHEET', `its letters were lost when the file was saved. ${advice}`);
  }
  return cell;
}

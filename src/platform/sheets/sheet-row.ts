import { ApiError } from '../errors.js';
import { type DateOrder, readSheetDate } from './dates.js';
import type { Place, SheetReport } from './sheet-report.js';
import { type Cell, displayText } from './table.js';

/** Turns a cell's text into a value, or throws an ApiError whose message says what is wrong with it. */
export type CellParser<Value> = (text: string) => Value;

/** What all rows of a sheet share. */
export interface RowContext {
  report: SheetReport;
  indexOf: ReadonlyMap<string | undefined, number>;
  nulls: readonly string[];
  dateOrder: (index: number) => DateOrder | undefined;
}

/**
 * Matches text that was corrupted by saving it in the wrong encoding. A code page writes a question mark for each
 * letter that it lacks, which leaves whole words of question marks. Punctuation, as in "Why????", does not match.
 */
const LOST_CHARACTERS = /\uFFFD|(?<![\p{L}\p{M}\p{N}?!)"'])(?:\?{4}|\?{2,3}[ ,/-]+\?{2})|^\?{3}$/u;

/** Reads one row's cells by column name. An invalid cell is added to the report, and reads as undefined. */
export class SheetRow {
  constructor(
    readonly place: Place,
    private readonly cells: readonly Cell[],
    private readonly context: RowContext,
  ) {}

  /** Returns undefined when the sheet lacks the column, and null when the cell is empty. */
  optional<Value>(column: string, parse: CellParser<Value>): Value | null | undefined {
    return this.#read(column, (cell) => parse(textOf(cell)));
  }

  required<Value>(column: string, parse: CellParser<Value>): Value | undefined {
    const value = this.optional(column, parse);
    if (value === null) this.context.report.emptyCell(this.place, column);
    return value ?? undefined;
  }

  /** Like `optional`, for a date. Returns an ISO instant. */
  date(column: string): string | null | undefined {
    return this.#read(column, (cell, index) =>
      typeof cell === 'object' && 'date' in cell
        ? readSheetDate(cell.date, () => undefined)
        : readSheetDate(textOf(cell).slice(0, 100), () => this.context.dateOrder(index)),
    );
  }

  #read<Value>(column: string, read: (cell: Cell, index: number) => Value): Value | null | undefined {
    const index = this.context.indexOf.get(column);
    if (index === undefined) return undefined;
    const cell = this.cells[index];
    if (!cell || this.context.nulls.includes(displayText(cell))) return null;
    try {
      return read(cell, index);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.context.report.addError(this.place, column, error.message);
      return undefined;
    }
  }
}

function textOf(cell: Cell): string {
  if (typeof cell === 'object' && 'error' in cell) throw new ApiError('INVALID_SHEET', `${cell.error}.`);
  const text = displayText(cell);
  if (!LOST_CHARACTERS.test(text)) return text;
  const advice = 'Go back to the original, and save it as "CSV UTF-8" or .xlsx.';
  throw new ApiError('INVALID_SHEET', `its letters were lost when the file was saved. ${advice}`);
}

import { ApiError } from '../errors.js';
import { quoted } from '../wording.js';
import {
  isErrorValue,
  looksLikeDate,
  LOST_CHARACTERS,
  POWER_OF_TEN,
  repairMojibake,
  ROUNDED_NUMBER,
} from './damage.js';
import { type DateOrder, readSheetDate } from './dates.js';
import type { Place, SheetReport } from './sheet-report.js';
import { type Cell, displayText } from './table.js';

/** Turns a cell's text into a value, or throws an ApiError whose message says what is wrong with it. */
export type CellParser<Value> = (text: string) => Value;

/** What all rows of a sheet share. */
export interface RowContext {
  report: SheetReport;
  indexOf: ReadonlyMap<string | undefined, number>;
  /** What messages call a column. */
  headingOf: (column: string) => string;
  nulls: readonly string[];
  encodingAdvice: string | undefined;
  dateOrder: (index: number) => DateOrder | undefined;
}

export const FORMAT_AS_TEXT = 'Format the column as Text, and type it again.';
const REOPEN = 'A UTF-8 file was opened as windows-1252. Go back to the original file.';

/** Reads one row's cells by column name. An invalid cell is added to the report, and reads as undefined. */
export class SheetRow {
  constructor(
    readonly place: Place,
    private readonly cells: readonly Cell[],
    private readonly context: RowContext,
  ) {}

  /** Returns undefined when the sheet lacks the column, and null when the cell is empty. */
  optional<Value>(column: string, parse: CellParser<Value>): Value | null | undefined {
    return this.#read(column, (cell) => {
      const { encodingAdvice } = this.context;
      const text = textOf(cell, encodingAdvice);
      const value = parse(text);
      const original = repairMojibake(text);
      if (original)
        this.warn(
          column,
          `the text is garbled, and was probably ${quoted(original)}. ${encodingAdvice ?? REOPEN}`,
          'mojibake',
        );
      return value;
    });
  }

  required<Value>(column: string, parse: CellParser<Value>): Value | undefined {
    const value = this.optional(column, parse);
    if (value === null) this.context.report.emptyCell(this.place, this.context.headingOf(column));
    return value ?? undefined;
  }

  /** A cell's text without any check, for deciding how to read the row. */
  peek(column: string): string {
    return displayText(this.#cell(column));
  }

  /** Warns if a spreadsheet has taken the code in this column for a date or a number, and changed it. */
  checkCode(column: string): void {
    const cell = this.#cell(column);
    const text = displayText(cell);
    const isDate = (typeof cell === 'object' && 'date' in cell) || looksLikeDate(text);
    if (!isDate && !POWER_OF_TEN.test(text) && !ROUNDED_NUMBER.test(text)) return;
    const cause = `a spreadsheet has probably changed this code into the ${isDate ? 'date' : 'number'} ${quoted(text)}.`;
    this.warn(column, `${cause} ${FORMAT_AS_TEXT}`, 'changed code');
  }

  warn(column: string, message: string, kind: string): void {
    this.context.report.warnAt(this.place, this.context.headingOf(column), message, { kind });
  }

  /** Warns of the whole row. The other rows that get the same message are only counted. */
  warnOnce(message: string): void {
    this.context.report.warnAt(this.place, undefined, message, { kind: message, listed: 1 });
  }

  addError(column: string, message: string): void {
    this.context.report.addError(this.place, this.context.headingOf(column), message);
  }

  /** Like `optional`, for a date. Returns an ISO instant. */
  date(column: string): string | null | undefined {
    return this.#read(column, (cell, index) =>
      typeof cell === 'object' && 'date' in cell
        ? readSheetDate(cell.date, () => undefined)
        : readSheetDate(textOf(cell).slice(0, 100), () => this.context.dateOrder(index)),
    );
  }

  #cell(column: string): Cell | undefined {
    return this.cells[this.context.indexOf.get(column) ?? -1];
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
      this.addError(column, error.message);
      return undefined;
    }
  }
}

function textOf(cell: Cell, encodingAdvice?: string): string {
  if (typeof cell === 'object' && 'error' in cell) throw new ApiError('INVALID_SHEET', `${cell.error}.`);
  const text = displayText(cell);
  if (isErrorValue(text)) throw new ApiError('INVALID_SHEET', `the cell holds the error ${text}.`);
  if (!LOST_CHARACTERS.test(text)) return text;
  throw new ApiError(
    'INVALID_SHEET',
    encodingAdvice
      ? `its letters were lost. ${encodingAdvice}`
      : 'its letters were lost when the file was saved. Go back to the original, and save it as "CSV UTF-8" or .xlsx.',
  );
}

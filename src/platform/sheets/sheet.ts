import { ApiError } from '../errors.js';
import { forEachPaced } from '../pacing.js';
import { quoted } from '../wording.js';
import { type DateOrder, orderShownBy } from './dates.js';
import { placeName, type SheetReport, type Source } from './sheet-report.js';
import { type RowContext, SheetRow } from './sheet-row.js';
import { type Cell, normaliseHeader, shownText, type Table, type TableRow, unreadable } from './table.js';

const ROWS_ABOVE_HEADER = 50;

/** What a sheet of rejected rows adds. They are passed over, so that it can be mended and sent again. */
export const REJECTION_COLUMNS = ['why_rejected', 'original_row'];

interface RowOptions {
  needed: readonly string[];
  report: SheetReport;
  dateOrder?: DateOrder;
  /** Texts that stand for an empty cell. */
  nulls?: readonly string[];
}

/** A table read under the column names that one kind of sheet has. */
export class Sheet implements Source {
  readonly header: TableRow;
  /** For each cell of the header, the known column that it names. */
  readonly columns: (string | undefined)[];

  constructor(
    readonly table: Table,
    readonly label: string | undefined,
    known: readonly string[],
  ) {
    const byLooseName = new Map(
      [...known, ...REJECTION_COLUMNS].map((column) => [normaliseHeader(column), column]),
    );
    const columnsOf = (cells: Cell[]) => cells.map((cell) => byLooseName.get(normaliseHeader(cell)));
    // Titles and notes may stand above the header.
    const isHeader = ({ cells }: TableRow) =>
      new Set(columnsOf(cells.slice(0, 100)).filter(Boolean)).size > 1;
    this.header = table.rows.slice(0, ROWS_ABOVE_HEADER).find(isHeader) ??
      table.rows[0] ?? { number: 1, cells: [] };
    this.columns = columnsOf(this.header.cells);
  }

  has(column: string): boolean {
    return this.columns.includes(column);
  }

  /** Visits the rows below the header, once it is known to hold each needed column, and none twice. */
  async eachRow(
    { needed, report, dateOrder, nulls = [] }: RowOptions,
    visit: (row: SheetRow) => void,
  ): Promise<void> {
    this.#checkHeader(needed, report);
    const rows = this.table.rows.slice(this.table.rows.indexOf(this.header) + 1);
    const orders = new Map<number, DateOrder | undefined>();
    const context: RowContext = {
      report,
      nulls,
      indexOf: new Map(this.columns.map((column, index) => [column, index])),
      dateOrder(index) {
        if (!orders.has(index)) orders.set(index, dateOrder ?? firstOrderShown(rows, index));
        return orders.get(index);
      },
    };
    await forEachPaced(rows, (row) => {
      if (this.#isForReading(row, report))
        visit(new SheetRow({ source: this, row: row.number }, row.cells, context));
    });
  }

  #checkHeader(needed: readonly string[], report: SheetReport): void {
    const where = this.label === undefined ? '' : ` (${this.label})`;
    const missingAttribute = needed.filter((column) => !this.has(column));
    if (missingAttribute.length > 0) {
      const message = `Missing required attributes: ${missingAttribute.join(', ')}${where}. Add a column for each.`;
      throw new ApiError('MISSING_COLUMNS', message, { result: { missingAttribute } });
    }
    const twice = this.columns.find((column, index) => column && this.columns.indexOf(column) !== index);
    if (twice) throw unreadable(`The column ${twice} appears twice${where}. Remove one.`);
    const { guessedEncoding } = this.table;
    if (guessedEncoding) {
      report.warn(
        `The file${where} is not UTF-8, and was read as ${guessedEncoding}. If letters look wrong, name its code page with encoding=.`,
      );
    }
    for (const heading of this.header.cells.filter((cell, index) => cell && !this.columns[index])) {
      report.warn(
        `${this.#name(this.header)}: the column ${quoted(shownText(heading))} is not known, and was ignored.`,
      );
    }
  }

  #isForReading(row: TableRow, report: SheetReport): boolean {
    const headings = this.header.cells;
    // Files that were joined end to end.
    if (row.cells.length === headings.length && headings.every((cell, index) => cell === row.cells[index]))
      return false;
    const stray = row.cells.findLastIndex((cell, index) => cell && !headings[index]);
    if (stray < 0) return true;
    // In a CSV file, cells past the header mean that a delimiter in the text has shifted the columns.
    if (stray >= headings.length && this.table.sheet === undefined) {
      const sentence =
        'the row has more cells than the header. Put text that holds a comma in quotation marks.';
      report.problem({ source: this, row: row.number }, `column ${stray + 1}`, sentence);
      return false;
    }
    report.warn(`${this.#name(row)}: column ${stray + 1} has no heading, and was ignored.`);
    return row.cells.some((cell, index) => cell && headings[index]);
  }

  #name({ number }: TableRow): string {
    return placeName({ source: this, row: number });
  }
}

/** One date that can be read only one way settles its column. A later one that disagrees is then no date. */
function firstOrderShown(rows: TableRow[], index: number): DateOrder | undefined {
  for (const { cells } of rows) {
    const cell = cells[index];
    const order = typeof cell === 'string' && cell.length < 50 ? orderShownBy(cell) : undefined;
    if (order) return order;
  }
  return undefined;
}

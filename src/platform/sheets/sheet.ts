import { ApiError } from '../errors.js';
import { forEachPaced } from '../pacing.js';
import { quoted } from '../wording.js';
import { type DateOrder, impliedDateOrder } from './dates.js';
import { placeName, type SheetReport, type Source } from './sheet-report.js';
import { type RowContext, SheetRow } from './sheet-row.js';
import { type Cell, displayText, invalidSheet, normaliseHeader, type Table, type TableRow } from './table.js';

const ROWS_SEARCHED_FOR_HEADER = 50;

/** The columns that a sheet of rejected rows adds. Uploads ignore them, so that sheet can be fixed and sent again. */
export const REJECTION_COLUMNS = ['why_rejected', 'original_row'];

interface RowOptions {
  needed: readonly string[];
  report: SheetReport;
  dateOrder?: DateOrder;
  /** Texts that stand for an empty cell. */
  nulls?: readonly string[];
}

/** A table whose header has been matched against the columns known for one kind of sheet. */
export class Sheet implements Source {
  readonly header: TableRow;
  /** For each cell of the header, the known column that it names. */
  readonly columns: (string | undefined)[];

  constructor(
    readonly table: Table,
    readonly label: string | undefined,
    known: readonly string[],
  ) {
    const byNormalisedName = new Map(
      [...known, ...REJECTION_COLUMNS].map((column) => [normaliseHeader(column), column]),
    );
    const columnsOf = (cells: Cell[]) => cells.map((cell) => byNormalisedName.get(normaliseHeader(cell)));
    // Titles and notes may precede the header, so it is the first row that names at least two known columns.
    const isHeader = ({ cells }: TableRow) =>
      new Set(columnsOf(cells.slice(0, 100)).filter(Boolean)).size > 1;
    this.header = table.rows.slice(0, ROWS_SEARCHED_FOR_HEADER).find(isHeader) ??
      table.rows[0] ?? { number: 1, cells: [] };
    this.columns = columnsOf(this.header.cells);
  }

  has(column: string): boolean {
    return this.columns.includes(column);
  }

  /** Checks that the header has every needed column and no duplicate, then visits each row below it. */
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
        if (!orders.has(index)) orders.set(index, dateOrder ?? firstImpliedOrder(rows, index));
        return orders.get(index);
      },
    };
    await forEachPaced(rows, (row) => {
      if (this.#isDataRow(row, report))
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
    const duplicate = this.columns.find((column, index) => column && this.columns.indexOf(column) !== index);
    if (duplicate) throw invalidSheet(`The column ${duplicate} appears twice${where}. Remove one.`);
    const { guessedEncoding } = this.table;
    if (guessedEncoding) {
      report.warn(
        `The file${where} is not UTF-8, and was read as ${guessedEncoding}. If letters look wrong, name its code page with encoding=.`,
      );
    }
    for (const heading of this.header.cells.filter((cell, index) => cell && !this.columns[index])) {
      report.warn(
        `${this.#name(this.header)}: the column ${quoted(displayText(heading))} is not known, and was ignored.`,
      );
    }
  }

  #isDataRow(row: TableRow, report: SheetReport): boolean {
    const headings = this.header.cells;
    // The header is repeated where several files were concatenated.
    if (row.cells.length === headings.length && headings.every((cell, index) => cell === row.cells[index]))
      return false;
    const unheaded = row.cells.findLastIndex((cell, index) => cell && !headings[index]);
    if (unheaded < 0) return true;
    // In a CSV file, cells past the header mean that a delimiter in the text has shifted the columns.
    if (unheaded >= headings.length && this.table.sheet === undefined) {
      const message =
        'the row has more cells than the header. Put text that holds a comma in quotation marks.';
      report.addError({ source: this, row: row.number }, `column ${unheaded + 1}`, message);
      return false;
    }
    report.warn(`${this.#name(row)}: column ${unheaded + 1} has no heading, and was ignored.`);
    return row.cells.some((cell, index) => cell && headings[index]);
  }

  #name({ number }: TableRow): string {
    return placeName({ source: this, row: number });
  }
}

/** The first unambiguous date decides the order for its whole column. A later date in the other order is invalid. */
function firstImpliedOrder(rows: TableRow[], index: number): DateOrder | undefined {
  for (const { cells } of rows) {
    const cell = cells[index];
    const order = typeof cell === 'string' && cell.length < 50 ? impliedDateOrder(cell) : undefined;
    if (order) return order;
  }
  return undefined;
}

import { ApiError } from '../errors.js';
import { forEachPaced } from '../pacing.js';
import { quoted } from '../wording.js';
import { holdsRows } from './damage.js';
import { type DateOrder, impliedDateOrder } from './dates.js';
import { type Place, placeName, type SheetReport, type Source } from './sheet-report.js';
import { type RowContext, SheetRow } from './sheet-row.js';
import { type Cell, displayText, invalidSheet, normaliseHeader, type Table, type TableRow } from './table.js';

export const ROWS_SEARCHED_FOR_HEADER = 50;

/** The columns that a sheet of rejected rows adds. Uploads ignore them, so that sheet can be fixed and sent again. */
export const REJECTION_COLUMNS = ['why_rejected', 'original_row'];

interface RowOptions {
  needed: readonly string[];
  report: SheetReport;
  dateOrder?: DateOrder;
  /** Texts that stand for an empty cell. */
  nulls?: readonly string[];
  /** Replaces the advice on ruined text, which is meant for a file that a spreadsheet saved. */
  encodingAdvice?: string;
}

/** A table's header, and for each of its cells the column that it names. */
export interface Header {
  header: TableRow;
  columns: (string | undefined)[];
}

/** A table whose header has been matched against the columns of one kind of sheet. */
export class Sheet implements Source, Header {
  readonly header: TableRow;
  readonly columns: (string | undefined)[];
  readonly #hasOwnHeadings: boolean;

  /**
   * @param known the columns to look for by name, or a header in the author's own words, whose columns the caller has
   *   worked out. Messages then use those words, and it is the caller who reports the columns that are ignored.
   */
  constructor(
    readonly table: Table,
    readonly label: string | undefined,
    known: readonly string[] | Header,
  ) {
    this.#hasOwnHeadings = 'header' in known;
    ({ header: this.header, columns: this.columns } = 'header' in known ? known : findHeader(table, known));
  }

  /** The rows below the header. */
  get rows(): TableRow[] {
    return this.table.rows.slice(this.table.rows.indexOf(this.header) + 1);
  }

  headingOf(column: string): string {
    return (
      (this.#hasOwnHeadings && displayText(this.header.cells[this.columns.indexOf(column)]).slice(0, 100)) ||
      column
    );
  }

  has(column: string): boolean {
    return this.columns.includes(column);
  }

  /** Checks that the header has every needed column and no duplicate, then visits each row below it. */
  async eachRow(
    { needed, report, dateOrder, nulls = [], encodingAdvice }: RowOptions,
    visit: (row: SheetRow) => void,
  ): Promise<void> {
    this.#checkHeader(needed, report);
    const { rows } = this;
    const orders = new Map<number, DateOrder | undefined>();
    const context: RowContext = {
      report,
      nulls,
      encodingAdvice,
      indexOf: new Map(this.columns.map((column, index) => [column, index])),
      headingOf: (column) => this.headingOf(column),
      dateOrder(index) {
        if (!orders.has(index)) orders.set(index, dateOrder ?? firstImpliedOrder(rows, index));
        return orders.get(index);
      },
    };
    await forEachPaced(rows, (row) => {
      const place = { source: this, row: row.number };
      const errorCount = report.errors.length;
      if (!this.#isDataRow(row, place, report)) return;
      this.#checkRow(row, place, report);
      if (report.errors.length === errorCount) visit(new SheetRow(place, row.cells, context));
    });
  }

  #checkHeader(needed: readonly string[], report: SheetReport): void {
    const where = this.label === undefined ? '' : ` (${this.label})`;
    const missingAttribute = needed.filter((column) => !this.has(column));
    if (missingAttribute.length > 0) {
      const advice =
        this.table.rows.length > 0 ? 'Add a column for each' : 'There is no header: the file is empty';
      const message = `Missing required attributes: ${missingAttribute.join(', ')}${where}. ${advice}.`;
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
    if (this.table.isHidden)
      report.warn(
        `The sheet ${quoted(this.table.sheet ?? '')} is hidden, but was read. Delete it if it is out of date.`,
      );
    if (this.#hasOwnHeadings) return;
    const headerName = placeName({ source: this, row: this.header.number });
    for (const heading of this.header.cells.filter((cell, index) => cell && !this.columns[index]))
      report.warn(`${headerName}: the column ${quoted(displayText(heading))} is not known, and was ignored.`);
  }

  #isDataRow(row: TableRow, place: Place, report: SheetReport): boolean {
    const headings = this.header.cells;
    // The header is repeated where several files were concatenated.
    if (row.cells.length === headings.length && headings.every((cell, index) => cell === row.cells[index]))
      return false;
    const unheaded = row.cells.findLastIndex(
      (cell, index) => cell && !headings[index] && !this.columns[index],
    );
    if (unheaded < 0) return true;
    // In a CSV file, cells past the header mean that a delimiter in the text has shifted the columns.
    if (unheaded >= headings.length && this.table.delimiter !== undefined) {
      const message =
        'the row has more cells than the header. Put text that holds a comma in quotation marks.';
      report.addError(place, `column ${unheaded + 1}`, message);
      return false;
    }
    report.warnAt(place, undefined, `column ${unheaded + 1} has no heading, and was ignored.`, {
      kind: 'no heading',
    });
    return row.cells.some(
      (cell, index) => cell && (headings[index] !== '' || this.columns[index]) && index < headings.length,
    );
  }

  #checkRow({ cells, isHidden }: TableRow, place: Place, report: SheetReport): void {
    if (isHidden) {
      const message = 'the row is hidden or filtered out, but was read. Delete it if it is not wanted.';
      report.warnAt(place, undefined, message, { kind: 'hidden' });
    }
    const { delimiter } = this.table;
    if (delimiter === undefined) return;
    const width = this.header.cells.length;
    const column = this.columns.find(
      (name, index) => name && holdsRows(displayText(cells[index]), delimiter, index, width),
    );
    if (column === undefined) return;
    const message = 'the cell seems to hold the rows below it. Look for a stray quotation mark at its start.';
    report.warnAt(place, this.headingOf(column), message, { kind: 'stray quote' });
  }
}

/** Titles and notes may precede the header, so it is the first row that names at least two known columns. */
function findHeader({ rows }: Table, known: readonly string[]): Header {
  const byNormalisedName = new Map(
    [...known, ...REJECTION_COLUMNS].map((column) => [normaliseHeader(column), column]),
  );
  const columnsOf = (cells: Cell[]) => cells.map((cell) => byNormalisedName.get(normaliseHeader(cell)));
  const isHeader = ({ cells }: TableRow) => new Set(columnsOf(cells.slice(0, 100)).filter(Boolean)).size > 1;
  const header = rows.slice(0, ROWS_SEARCHED_FOR_HEADER).find(isHeader) ??
    rows[0] ?? { number: 1, cells: [] };
  return { header, columns: columnsOf(header.cells) };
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

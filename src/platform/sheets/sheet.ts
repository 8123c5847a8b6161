import { ApiError } from '../errors.js';
import { quoted } from '../wording.js';
import { SheetRow } from './sheet-row.js';
import { placeName, type SheetReport } from './sheet-report.js';
import { looseName, type Table, type TableRow, unreadable } from './table.js';

const ROWS_ABOVE_HEADER = 50;

/** A table read under the column names that one kind of sheet has. */
export class Sheet {
  readonly #header: TableRow;
  /** For each cell of the header, the known column that it names. */
  readonly #columns: (string | undefined)[];

  constructor(
    readonly table: Table,
    known: readonly string[],
  ) {
    const byLooseName = new Map(known.map((column) => [looseName(column), column]));
    const columnsOf = ({ cells }: TableRow) => Array.from(cells, (cell) => byLooseName.get(looseName(cell)));
    // Titles and notes may stand above the header.
    const isHeader = (row: TableRow) => new Set(columnsOf(row).filter(Boolean)).size > 1;
    this.#header = table.rows.slice(0, ROWS_ABOVE_HEADER).find(isHeader) ??
      table.rows[0] ?? { number: 1, cells: [] };
    this.#columns = columnsOf(this.#header);
  }

  has(column: string): boolean {
    return this.#columns.includes(column);
  }

  /** The rows below the header, once it is known to hold each needed column, and none twice. */
  rows(needed: readonly string[], report: SheetReport): SheetRow[] {
    this.#checkHeader(needed);
    const rows = this.table.rows.filter(({ number }) => number > this.#header.number);
    this.#reportIgnoredCells(rows, report);
    const indexOf = new Map(this.#columns.map((column, index) => [column, index]));
    return rows.map(({ number, cells }) => new SheetRow(this.#place(number), cells, indexOf, report));
  }

  #checkHeader(needed: readonly string[]): void {
    const where = this.table.name === undefined ? '' : ` in sheet "${this.table.name}"`;
    const missingAttribute = needed.filter((column) => !this.has(column));
    if (missingAttribute.length > 0) {
      const message = `Missing required attributes${where}: ${missingAttribute.join(', ')}. Add a column for each.`;
      throw new ApiError('MISSING_COLUMNS', message, { result: { missingAttribute } });
    }
    const twice = this.#columns.find((column, index) => column && this.#columns.indexOf(column) !== index);
    if (twice) throw unreadable(`The column ${twice} appears twice${where}. Remove one.`);
  }

  #reportIgnoredCells(rows: TableRow[], report: SheetReport): void {
    const headings = this.#header.cells;
    const header = placeName(this.#place(this.#header.number));
    headings.forEach((heading, index) => {
      if (this.#columns[index] || typeof heading !== 'string' || heading === '') return;
      report.warn(`${header}: the column ${quoted(heading)} is not known, and was ignored.`);
    });
    for (const { number, cells } of rows) {
      const stray = cells.findIndex((cell, index) => cell && !headings[index]);
      if (stray < 0) continue;
      // In a CSV file, cells past the header mean that a delimiter in the text has shifted the columns.
      if (stray >= headings.length && this.table.isCsv) {
        const advice = 'Put text that holds a comma in quotation marks.';
        report.problem(
          this.#place(number),
          `column ${stray + 1}`,
          `the row has more cells than the header. ${advice}`,
        );
      } else
        report.warn(
          `${placeName(this.#place(number))}: column ${stray + 1} has no heading, and was ignored.`,
        );
    }
  }

  #place(row: number) {
    return { sheet: this.table.name, row };
  }
}

import { ApiError } from '../errors.js';

/**
 * A cell is plain text, a workbook's date with its displayed text, or the reason why a workbook's cell has no value.
 */
export type Cell = string | { text: string; date: string } | { error: string };

export interface TableRow {
  /** The row number that a spreadsheet program shows, starting at 1. */
  number: number;
  cells: Cell[];
  isHidden?: true;
}

/** A CSV file, or one sheet of a workbook, without its empty rows. */
export interface Table {
  /** The sheet's name, if the table comes from a workbook. */
  sheet?: string;
  isHidden?: true;
  /** Set if the table comes from a CSV file. */
  delimiter?: string;
  /** Set if the encoding of a CSV file had to be guessed. */
  guessedEncoding?: string;
  rows: TableRow[];
}

/** What is known of a file besides its bytes. */
export interface ParseHints {
  /** The columns that its header may have. */
  columns: readonly string[];
  encoding?: string;
  language?: string;
  /** Whether a JSON file is read as tables, rather than as CSV. */
  takesJson?: boolean;
  /** The heap size of the server that will hold the parsed rows. */
  heapBytes?: number;
}

export function isZip(file: Buffer): boolean {
  return file.toString('hex', 0, 4) === '504b0304';
}

export function hasContent({ cells }: TableRow): boolean {
  return cells.some((cell) => cell !== '');
}

export function characterCount(cells: readonly Cell[]): number {
  return cells.reduce((sum, cell) => sum + displayText(cell).length + 4, 0);
}

export function displayText(cell: Cell | undefined): string {
  return typeof cell === 'object' ? ('text' in cell ? cell.text : '') : (cell ?? '');
}

/** An error that concerns the whole file rather than one cell. */
export function invalidSheet(message: string): ApiError {
  return new ApiError('INVALID_SHEET', message, { result: { problems: [message] } });
}

/** Normalises a column name, so that `Entity Type`, `entityType` and `entity_type *` are equal. */
export function normaliseHeader(cell: Cell | undefined): string {
  return displayText(cell)
    .slice(0, 100)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

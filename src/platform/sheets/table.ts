import { ApiError } from '../errors.js';

/** Text; a workbook's date, with the text that it shows; or why a workbook's cell has nothing to give. */
export type Cell = string | { text: string; date: string } | { fault: string };

export interface TableRow {
  /** As the spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

/** A CSV file, or one sheet of a workbook, without its empty rows. */
export interface Table {
  /** Set for a workbook's sheet. */
  sheet?: string;
  /** Set for text whose encoding had to be worked out. */
  guessedEncoding?: string;
  rows: TableRow[];
}

/** What is known of a file besides its bytes. */
export interface Hints {
  /** The columns that its header may have. */
  columns: readonly string[];
  encoding?: string;
  language?: string;
  /** The heap of the server that is to hold its rows. */
  heapBytes?: number;
}

export function isZip(file: Buffer): boolean {
  return file.toString('hex', 0, 4) === '504b0304';
}

export function hasContent({ cells }: TableRow): boolean {
  return cells.some((cell) => cell !== '');
}

export function charactersIn(cells: readonly Cell[]): number {
  return cells.reduce((sum, cell) => sum + shownText(cell).length + 4, 0);
}

export function shownText(cell: Cell | undefined): string {
  return typeof cell === 'object' ? ('text' in cell ? cell.text : '') : (cell ?? '');
}

/** A fault of the file as a whole. */
export function unreadable(message: string): ApiError {
  return new ApiError('INVALID_SHEET', message, { result: { problems: [message] } });
}

/** `Entity Type`, `entityType` and `entity_type *` are one name. */
export function normaliseHeader(cell: Cell | undefined): string {
  return shownText(cell)
    .slice(0, 100)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

import { ApiError } from '../errors.js';

/** Text, or why a workbook's cell has none to give. */
export type Cell = string | { fault: string };

export interface TableRow {
  /** As the spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

/** A CSV file, or one sheet of a workbook, without its empty rows. */
export interface Table {
  /** Set only when the upload has several tables, and messages must say which. */
  name: string | undefined;
  isCsv: boolean;
  rows: TableRow[];
}

const EDGE = /[\s\u200B\u2060]/;

/** In NFC, without the spaces around it, visible or not. Joiners stay: they are part of Indic spelling. */
export function tidy(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && EDGE.test(text.charAt(start))) start += 1;
  while (end > start && EDGE.test(text.charAt(end - 1))) end -= 1;
  return text.slice(start, end).replace(/\r\n?/g, '\n').normalize('NFC');
}

export function hasContent({ cells }: TableRow): boolean {
  return cells.some((cell) => cell !== '');
}

/** A fault of the file as a whole. */
export function unreadable(message: string, cause?: unknown): ApiError {
  return new ApiError('INVALID_SHEET', message, { result: { problems: [message] }, cause });
}

/** `Entity Type`, `entityType` and `entity_type` are one name. */
export function looseName(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell.toLowerCase().replace(/[\s_-]/g, '') : '';
}

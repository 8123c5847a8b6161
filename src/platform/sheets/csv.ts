import { CsvError, parse } from 'csv-parse/sync';
import { ApiError } from '../errors.js';
import { counted } from '../wording.js';
import { hasContent, looseName, type Table, tidy, unreadable } from './table.js';

const MOST_ROWS = 1_000_000;
const DELIMITERS = [',', ';', '\t'];

export function readCsv(file: Buffer, columns: readonly string[]): Table {
  const whole = decode(file);
  const declared = /^"?sep=(.)"?[ \t]*(\r\n|\n|\r)/i.exec(whole);
  const text = whole.slice(declared?.[0].length);
  if (hasTooManyRows(text)) {
    throw new ApiError(
      'TOO_LARGE',
      `The file has more than the limit of ${counted(MOST_ROWS, 'row')}. Send it in parts.`,
    );
  }
  const records = parseRecords(text, declared?.[1] ?? likeliestDelimiter(text, columns));
  const rows = records.map((cells, index) => ({ number: index + 1, cells: cells.map(tidy) }));
  return { name: undefined, isCsv: true, rows: rows.filter(hasContent) };
}

function decode(file: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[file.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(file);
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below, like any other file that is not text.
  }
  throw unreadable('The file is neither a workbook nor UTF-8 text. Save it as "CSV UTF-8", or as .xlsx.');
}

/** Counts line ends outside quotes, which is far quicker than parsing. */
function hasTooManyRows(text: string): boolean {
  let rows = 0;
  let inQuotes = false;
  for (const { 0: mark, index } of text.matchAll(/"|\r\n?|\n/g)) {
    if (mark === '"') inQuotes = !inQuotes;
    // The header's line end starts the first row, and the last one starts none.
    else if (!inQuotes && index + mark.length < text.length && ++rows > MOST_ROWS) return true;
  }
  return false;
}

/** The delimiter that brings out the most known columns on one line. Counting marks alone is misled by prose. */
function likeliestDelimiter(text: string, columns: readonly string[]): string {
  const known = new Set(columns.map(looseName));
  const lines = text
    .slice(0, 50_000)
    .replaceAll('"', '')
    .split(/[\r\n]+/, 100);
  const headings = (delimiter: string) =>
    Math.max(
      ...lines.map((line) => line.split(delimiter).filter((cell) => known.has(looseName(cell))).length),
    );
  return DELIMITERS.reduce((best, other) => (headings(other) > headings(best) ? other : best));
}

function parseRecords(text: string, delimiter: string): string[][] {
  try {
    return parse(text, { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quotation mark is never closed'
        : 'a quotation mark is out of place';
    const advice = 'Put the whole cell in quotation marks, and double those inside it.';
    throw unreadable(`Row ${Number(error.records) + 1}: ${fault}. ${advice}`);
  }
}

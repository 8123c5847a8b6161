import { CsvError, parse } from 'csv-parse/sync';
import { heapExhausted } from '../../memory/heap.js';
import { normaliseText } from '../../text.js';
import { pluralise } from '../../wording.js';
import { unguardFormula } from '../formulas.js';
import { CSV_LIMITS, csvTooLarge, HEAP_A_ROW } from '../limits.js';
import { hasContent, type Hints, normaliseHeader, type Table, type TableRow, unreadable } from '../table.js';
import { decode } from './decoding.js';

const DELIMITERS = [',', ';', '\t', '|'];

export function readCsv(file: Buffer, hints: Hints): Table {
  const { text: whole, guessedEncoding } = decode(file, hints);
  const declared = /^"?sep=([^"\r\n])"?[ \t]*(\r\n|\n|\r)/i.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? likeliestDelimiter(text, hints.columns);
  const { heapBytes = Infinity } = hints;
  if (rowsWithinLimits(text, delimiter) * HEAP_A_ROW > heapBytes) throw heapExhausted(heapBytes);
  return { guessedEncoding, rows: parseRows(text, delimiter) };
}

/** The delimiter that brings out the most known columns on one line. Counting marks alone is misled by prose. */
function likeliestDelimiter(text: string, columns: readonly string[]): string {
  const known = new Set(columns.map(normaliseHeader));
  const lines = text.slice(0, 20_000).split(/[\r\n]+/, 100);
  const headings = (delimiter: string) =>
    Math.max(
      ...lines.map((line) => line.split(delimiter).filter((cell) => known.has(normaliseHeader(cell))).length),
    );
  return DELIMITERS.reduce((best, other) => (headings(other) > headings(best) ? other : best));
}

/** One pass that builds nothing, and so is far quicker than parsing. */
function rowsWithinLimits(text: string, delimiter: string): number {
  let [lines, rows, columns, filled, inQuotes] = [0, 0, 1, false, false];
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') inQuotes = !inQuotes;
    else if (inQuotes || (character !== delimiter && character !== '\n' && character !== '\r')) {
      // The header is no row.
      if (!filled && rows++ > CSV_LIMITS.rows) throw csvTooLarge(pluralise(CSV_LIMITS.rows, 'row'));
      filled = true;
    } else if (character === delimiter) {
      if (++columns > CSV_LIMITS.columns) throw csvTooLarge(pluralise(CSV_LIMITS.columns, 'column'));
    } else if (character === '\n' || text[at + 1] !== '\n') {
      if (++lines > CSV_LIMITS.linesWithEmptyOnes)
        throw csvTooLarge(pluralise(CSV_LIMITS.linesWithEmptyOnes, 'line'));
      columns = 1;
      filled = false;
    }
  }
  return rows;
}

/** A quotation mark inside an unquoted cell, as in `5" pipe`, is text. One that is never closed is a fault. */
function parseRows(text: string, delimiter: string, forgiving = false): TableRow[] {
  const rows: TableRow[] = [];
  let records = 0;
  const keep = (record: string[], { empty_lines }: { empty_lines: number }) => {
    const number = ++records + empty_lines;
    // Forgiven, an unclosed mark would swallow the rows up to the next one.
    if (forgiving && record.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell)))
      throw unclosedQuote(number);
    const row = { number, cells: record.map((cell) => cell && unguardFormula(normaliseText(cell))) };
    if (hasContent(row)) rows.push(row);
    return null;
  };
  try {
    const record_delimiter = ['\r\n', '\n', '\r'];
    parse(text, {
      delimiter,
      record_delimiter,
      trim: true,
      relax_column_count: true,
      // csv-parse would build an error for each, as for any short row, which takes a minute for two million.
      skip_empty_lines: true,
      relax_quotes: forgiving,
      on_record: keep,
    });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!forgiving && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parseRows(text, delimiter, true);
    throw unclosedQuote(records + Number(error.empty_lines) + 1);
  }
}

function unclosedQuote(row: number) {
  const advice = 'Put the whole cell in quotation marks, and double those inside it.';
  return unreadable(`Row ${row}: a quotation mark is never closed, or is out of place. ${advice}`);
}

import { CsvError, parse } from 'csv-parse/sync';
import { heapExhausted } from '../../memory/heap.js';
import { normaliseText } from '../../text.js';
import { pluralise } from '../../wording.js';
import { unescapeFormula } from '../formulas.js';
import { CSV_LIMITS, csvTooLarge, HEAP_BYTES_PER_ROW } from '../limits.js';
import { hasContent, invalidSheet, type ParseHints, type Table, type TableRow } from '../table.js';
import { likeliestDelimiter } from './delimiter.js';

export function readCsv(whole: string, hints: ParseHints): Table {
  const declared = /^"?sep=([^"\r\n])"?[ \t]*(\r\n|\n|\r)/i.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? likeliestDelimiter(text, hints.columns);
  const { heapBytes = Infinity } = hints;
  if (countRowsWithinLimits(text, delimiter) * HEAP_BYTES_PER_ROW > heapBytes) throw heapExhausted(heapBytes);
  return { delimiter, rows: parseRows(text, delimiter) };
}

/** Counts the rows, and throws if the file exceeds a limit. It builds no cells, so it is far quicker than parsing. */
function countRowsWithinLimits(text: string, delimiter: string): number {
  let lines = 0;
  let rows = 0;
  let columns = 1;
  let filled = false;
  let inQuotes = false;
  for (let index = 0; index < text.length; index += 1) {
    const character = text[index];
    if (character === '"') inQuotes = !inQuotes;
    else if (inQuotes || (character !== delimiter && character !== '\n' && character !== '\r')) {
      // The header does not count towards the limit.
      if (!filled && rows++ > CSV_LIMITS.rows) throw csvTooLarge(pluralise(CSV_LIMITS.rows, 'row'));
      filled = true;
    } else if (character === delimiter) {
      if (++columns > CSV_LIMITS.columns) throw csvTooLarge(pluralise(CSV_LIMITS.columns, 'column'));
    } else if (character === '\n' || text[index + 1] !== '\n') {
      if (++lines > CSV_LIMITS.lines) throw csvTooLarge(pluralise(CSV_LIMITS.lines, 'line'));
      columns = 1;
      filled = false;
    }
  }
  return rows;
}

/**
 * Parses strictly first, and again with `relaxQuotes` if a quotation mark is out of place. A mark inside an unquoted
 * cell, as in `5" pipe`, is therefore text. One that is never closed is an error.
 */
function parseRows(text: string, delimiter: string, relaxQuotes = false): TableRow[] {
  const rows: TableRow[] = [];
  let records = 0;
  const addRow = (record: string[], { empty_lines }: { empty_lines: number }) => {
    const number = ++records + empty_lines;
    // With `relaxQuotes`, an unclosed quotation mark would silently merge all rows up to the next mark into one cell.
    if (relaxQuotes && record.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell)))
      throw unclosedQuote(number);
    const row = { number, cells: record.map((cell) => cell && unescapeFormula(normaliseText(cell))) };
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
      // Otherwise csv-parse builds an error object for each empty line, as it does for any short row. For two million
      // lines that takes a minute.
      skip_empty_lines: true,
      relax_quotes: relaxQuotes,
      on_record: addRow,
    });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!relaxQuotes && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parseRows(text, delimiter, true);
    throw unclosedQuote(records + Number(error.empty_lines) + 1);
  }
}

function unclosedQuote(row: number) {
  const advice = 'Put the whole cell in quotation marks, and double those inside it.';
  return invalidSheet(`Row ${row}: a quotation mark is never closed, or is out of place. ${advice}`);
}

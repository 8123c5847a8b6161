import { ApiError, displayText, firstFew, normaliseHeader, quoted, readFiles } from '../../platform/index.js';
import { type Column, findHeader } from '../layouts/guessing/find-header.js';
import { COMMON_HEADINGS } from '../layouts/guessing/headings.js';
import { ColumnOverrides } from '../layouts/guessing/overrides.js';

/** Someone's sheet of titles, as text. Every row is as wide as the header. */
export interface TitleSheet {
  header: string[];
  rows: string[][];
  /** The index of the column to match. */
  column: number;
}

interface Hints {
  type: string;
  /** The heading of the column to match. By default it is guessed. */
  heading?: string;
  encoding?: string;
  language?: string;
}

/** Reads the first visible table of a file. */
export async function readTitleSheet(name: string, bytes: Buffer, hints: Hints): Promise<TitleSheet> {
  const { heading, encoding, language } = hints;
  const columns = [...COMMON_HEADINGS, ...(heading ? [heading] : [])];
  const tables = await readFiles([{ name, bytes }], { columns, encoding, language });
  const table = tables.find((each) => !each.table.isHidden && each.table.rows.length > 0)?.table;
  if (!table) throw new ApiError('INVALID_SHEET', `${name} is empty.`);
  const found = findHeader(table, new ColumnOverrides(heading ? [`name:${heading}`] : []));
  const texts = table.rows.map(({ cells }) => cells.map(displayText));
  const isPlainList =
    texts[0]?.length === 1 && 2 * texts.filter(({ length }) => length === 1).length >= texts.length;
  if (isPlainList && heading === undefined) {
    // In a list of one title a line, a comma is part of the title.
    const lines = texts.map((cells) => [cells.join(`${table.delimiter ?? ''} `)]);
    const hasHeading = found.header === table.rows[0] && found.score > 0;
    return { header: (hasHeading ? lines.shift() : undefined) ?? ['title'], rows: lines, column: 0 };
  }
  const [header = [], ...rows] = texts.slice(table.rows.indexOf(found.header));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), header.length);
  const padded = (cells: string[]) => Array.from({ length: width }, (_, index) => cells[index] ?? '');
  return { header: padded(header), rows: rows.map(padded), column: columnOf(found.columns, hints) };
}

function columnOf(columns: Column[], { type, heading }: Hints): number {
  // In a staff list, Name is the person and Designation the title. A competency is matched to an activity.
  const wanted: (string | undefined)[] = [type === 'COMPETENCY' ? 'ACTIVITY' : type, type];
  const scoreOf = (column: Column) =>
    (column.heading?.score ?? 0) +
    (wanted.includes(column.heading?.type) ? 10 - wanted.indexOf(column.heading?.type) : 0) -
    (normaliseHeader(column.text) === 'name' ? 1 : 0);
  const names = columns
    .filter((column) => column.heading?.part === 'name')
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  const chosen = heading === undefined ? names[0] : columns.find(({ given }) => given === 'name');
  if (chosen) return chosen.index;
  const headings = firstFew(
    columns.flatMap(({ text }) => (text ? quoted(text) : [])),
    20,
  );
  const problem =
    heading === undefined ? 'No column looks like titles' : `There is no column ${quoted(heading)}`;
  throw new ApiError('INVALID_SHEET', `${problem}. Choose one of ${headings} with --column.`);
}

import {
  displayText,
  normaliseHeader,
  REJECTION_COLUMNS,
  ROWS_SEARCHED_FOR_HEADER,
  type Table,
  type TableRow,
} from '../../../platform/index.js';
import { ENTITY_HEADER } from '../../sheets/entity-columns.js';
import { type Heading, parseHeading } from './headings.js';
import type { ColumnOverrides } from './overrides.js';

const MAX_COLUMNS = 300;
const SAMPLED_ROWS = 5000;

const TEMPLATE_NAMES = new Map([
  ...[...ENTITY_HEADER, ...REJECTION_COLUMNS].map((column) => [normaliseHeader(column), column] as const),
  ...['languagecode', 'lang', 'langcode', 'locale'].map((name) => [name, 'language'] as const),
]);

export interface Column {
  index: number;
  text: string;
  /** What its heading says. It is undefined if the request gives the column a meaning. */
  heading: Heading | undefined;
  /** The column of Cadre's template that has this heading. */
  templateName: string | undefined;
  /** The meaning that the request gives it. */
  given: string | undefined;
  /** Its cells in the first few thousand rows. */
  values: string[];
}

export interface GuessedHeader {
  header: TableRow;
  columns: Column[];
  /** How much of the header is understood. */
  score: number;
}

/** Titles and notes may precede the header, so it is the row that is best understood as one, or else the first full row. */
export function findHeader({ rows }: Table, overrides: ColumnOverrides): GuessedHeader {
  const first = rows.slice(0, ROWS_SEARCHED_FOR_HEADER);
  const widths = first.map(({ cells }) => new Set(cells.map(displayText).filter(Boolean)).size);
  const widest = Math.max(0, ...widths);
  let best = {
    header: first[widths.findIndex((width) => width > widest / 2)] ?? { number: 1, cells: [] },
    score: 0,
  };
  first.forEach((row, index) => {
    const width = widths[index] ?? 0;
    // A row of data can have a word such as "Role" too, but it comes after a row that is as wide.
    const fullRowsAbove = widths.slice(0, index).filter((other) => other >= width).length;
    if (fullRowsAbove > 3 || 3 * width < widest) return;
    const { score, count } = scoreOf(row, overrides);
    if (score > best.score && (count > 1 || fullRowsAbove === 0 || widest === 1))
      best = { header: row, score };
  });
  const start = rows.indexOf(best.header) + 1;
  const sample = rows.slice(start, start + SAMPLED_ROWS);
  const columns = best.header.cells.slice(0, MAX_COLUMNS).map((cell, index) => ({
    ...describe(cell, overrides),
    index,
    values: sample.map(({ cells }) => displayText(cells[index])),
  }));
  return { ...best, columns };
}

function describe(cell: TableRow['cells'][number], overrides: ColumnOverrides) {
  const text = displayText(cell);
  const given = overrides.meaningOf(cell);
  const isOpen = given === undefined && text !== '';
  const templateName = isOpen ? TEMPLATE_NAMES.get(normaliseHeader(cell)) : undefined;
  return { text, given, templateName, heading: isOpen ? parseHeading(text) : undefined };
}

function scoreOf({ cells }: TableRow, overrides: ColumnOverrides) {
  const scores = [...new Set(cells.slice(0, 50).map(displayText))]
    .map((text) => describe(text, overrides))
    .map(({ given, templateName, heading }) => (given ? 30 : templateName ? 10 : (heading?.score ?? 0)))
    .filter(Boolean);
  return { score: scores.reduce((sum, score) => sum + score, 0), count: scores.length };
}

/** Whether rows that agree in `keys` also agree in `values`, but for a few. Rows that lack either do not count. */
export function determines(keys: readonly string[], values: readonly string[], tolerance = 0): boolean {
  const seen = new Map<string, string>();
  const conflicts = keys.filter((key, row) => {
    const value = values[row];
    if (!key || !value) return false;
    if (!seen.has(key)) seen.set(key, value);
    return seen.get(key) !== value;
  });
  return conflicts.length <= tolerance * keys.length;
}

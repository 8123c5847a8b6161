import { parse } from 'csv-parse/sync';
import { groupBy } from '../../collections.js';
import { normaliseHeader } from '../table.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 50_000;

/**
 * Chooses the delimiter that yields the most known column names on one line. Counting occurrences instead would be
 * misled by punctuation in the text. For a header in other words, it is the one that gives the most regular table.
 */
export function likeliestDelimiter(text: string, columns: readonly string[]): string {
  const known = new Set(columns.map(normaliseHeader));
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const lines = sample.split(/[\r\n]+/, 100);
  const headings = (delimiter: string) =>
    Math.max(
      ...lines.map((line) => line.split(delimiter).filter((cell) => known.has(normaliseHeader(cell))).length),
    );
  const byHeadings = bestBy(headings);
  const isOneColumn =
    known.has(normaliseHeader(lines[0])) && !DELIMITERS.some((each) => lines[0]?.includes(each));
  if (headings(byHeadings) > 1 || isOneColumn) return byHeadings;
  return bestBy((delimiter) => headings(delimiter) / 10 + regularity(sample, delimiter));
}

function bestBy(scoreOf: (delimiter: string) => number): string {
  const scores = DELIMITERS.map(scoreOf);
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** The share of rows that have the commonest number of cells, if that is most of them. More cells break a tie. */
function regularity(sample: string, delimiter: string): number {
  const rows = parse(sample, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    // The sample may end inside a quoted cell. Nothing is lost by skipping it, since these rows are only counted.
    skip_records_with_error: true,
    to: 100,
  });
  const byWidth = groupBy(rows, ({ length }) => length);
  return Math.max(
    0,
    ...Array.from(byWidth, ([width, { length }]) =>
      width > 1 && length > rows.length / 2 ? length / rows.length + Math.min(width, 50) / 1000 : 0,
    ),
  );
}

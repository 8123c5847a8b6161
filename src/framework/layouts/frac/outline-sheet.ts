import {
  displayText,
  type Header,
  type LabelledTable,
  type Place,
  type SheetRow,
  type TableRow,
} from '../../../platform/index.js';
import * as cell from '../../sheets/cells.js';
import type { Properties } from '../../sheets/entity-sheet.js';
import { readProperties } from '../cell-values.js';
import { withoutLanguage } from '../guessing/headings.js';
import { OUTLINE_MEANINGS, propertyColumn } from '../guessing/meanings.js';
import { NOTES_SHEET } from '../guessing/vocabulary.js';
import { headingWords } from '../guessing/words.js';
import { type LayoutContext, titleOf } from '../layout.js';
import type { Reading } from '../readings.js';
import { referenceKey } from './format.js';

const ROWS_ABOVE_FIRST_ROLE = 20;
const CODE = /^(R|A|Role|Activity)[\s._\p{Pd}]*(\d+(?:[.-]?[a-z\d]+){0,2})[.:)]?$/iu;
const OUTLINE_WORD = /^(roles?|activit(y|ies)|भूमिका|गतिविधि)(?![a-z])/i;
/** The heading of the mapping column, which is often misspelt. */
const MAPPING_WORD = /^(co[mn]p[a-z]{0,4}t[a-z]{0,2}n?c[a-z]{1,2}|mapping|दक्षता|योग्यता)/;
const REFERENCE = /^\p{L}{1,6}[ -]?\d+\s*(@|L\d|,|$)/u;

export interface OutlineSheet {
  table: LabelledTable;
  header: Header;
  /** Set if the sheet's name gives it, as a translation's does. */
  language: string | undefined;
}

/** A role or an activity, as the outline has it. */
export interface Line {
  place: Place;
  /** Such as `R1` or `A12`. It is undefined for an activity that has not been numbered yet. */
  code: string | undefined;
  text: string;
  properties: Properties | undefined;
  /** The role of an activity. */
  role: Line | undefined;
  row: SheetRow;
}

const codeIn = (text: string) => {
  const [, kind, number] = CODE.exec(text) ?? [];
  return kind && referenceKey(kind.charAt(0) + (number ?? ''));
};

/** The headings mislead, so an outline is known by a column that holds the codes of both roles and activities. */
export function outlineSheetIn(table: LabelledTable, { overrides }: LayoutContext): OutlineSheet | undefined {
  const { rows } = table.table;
  const start = rows.slice(0, ROWS_ABOVE_FIRST_ROLE).findIndex((row) => codeColumnOf(row) >= 0);
  const codeColumn = codeColumnOf(rows[start]);
  const above = rows
    .slice(0, Math.max(0, start))
    .filter(({ cells }) => new Set(cells.map(displayText).filter(Boolean)).size > 1);
  const named = above.findLast(({ cells }) =>
    cells.slice(0, 30).some((each) => OUTLINE_WORD.test(displayText(each))),
  );
  const header = named ?? above.at(-1);
  const title = titleOf(table);
  if (!header || NOTES_SHEET.test(title)) return undefined;
  const body = rows.slice(start, start + 500);
  const has = (kind: string, cellsOf: (row: TableRow) => TableRow['cells']) =>
    body.some((row) => cellsOf(row).some((each) => codeIn(displayText(each))?.startsWith(kind)));
  const codeCell = ({ cells }: TableRow) => cells.slice(codeColumn, codeColumn + 1);
  const { language } = withoutLanguage(title);
  const isTitled = /(?<![a-z])frac(?![a-z])/i.test(title);
  // Without activities it could as well be a list of roles, and a wide table has their codes in another column.
  const isOutline = has('A', codeCell)
    ? isTitled || named !== undefined || language !== undefined
    : isTitled && !has('A', ({ cells }) => cells);
  if (!isOutline || !has('R', codeCell)) return undefined;
  const guessed = guessColumns(header, body, codeColumn);
  return { table, language, header: { header, columns: overrides.apply(header, guessed) } };
}

function guessColumns(
  { cells: headings }: TableRow,
  body: TableRow[],
  codeColumn: number,
): (string | undefined)[] {
  const columns = headings
    .map((heading, index) => ({
      index,
      words: headingWords(displayText(heading)),
      values: body.map(({ cells }) => displayText(cells[index])).filter(Boolean),
    }))
    .filter(({ index }) => index !== codeColumn);
  const text =
    columns.find(({ words }) => ['activity', 'description'].includes(words.join(' '))) ??
    columns.find(
      ({ index, words, values }) =>
        index > codeColumn && (words.length > 0 || values.length > body.length / 2),
    );
  const named = columns.filter(
    (column) => column !== text && column.words.some((word) => MAPPING_WORD.test(word)),
  );
  const mapping =
    named.find(({ values }) => values.filter((value) => REFERENCE.test(value)).length > values.length / 2) ??
    named[0];
  return headings.map((heading, index) => {
    if (index === codeColumn) return 'outline_code';
    if (index === text?.index) return 'outline_text';
    if (index === mapping?.index) return 'competencies';
    const isRowNumber = index < codeColumn && columns[index]?.values.every((value) => /^\d+$/.test(value));
    return heading && !isRowNumber ? propertyColumn(index) : undefined;
  });
}

function codeColumnOf(row: TableRow | undefined): number {
  return row?.cells.slice(0, 30).findIndex((each) => codeIn(displayText(each))) ?? -1;
}

/** @param isTranslation lets a line be left untranslated */
export async function readOutline(
  { table, header }: OutlineSheet,
  isTranslation: boolean,
  context: LayoutContext,
): Promise<{ reading: Reading; lines: Line[] }> {
  const { report } = context;
  const reading = context.readings.add(table, 'frac', header, OUTLINE_MEANINGS);
  const { sheet } = reading;
  if (!sheet.has('outline_text'))
    throw reading.refusal({
      outline_text:
        'Say which column holds the text of roles and activities, as in column=outline_text:Description.',
    });
  const lines: Line[] = [];
  /** Null after a role whose row has an error. */
  let role: Line | null | undefined;
  await sheet.eachRow({ ...context, needed: [] }, (row) => {
    const errorCount = report.errors.length;
    const written = row.optional('outline_code', String);
    const code = codeIn(written ?? '');
    const hasDetails = sheet.columns.some(
      (column) => column && !column.startsWith('outline') && row.peek(column),
    );
    const isUnnumbered =
      written === null && role !== undefined && hasDetails && row.peek('outline_text') !== '';
    if (!code && !isUnnumbered) {
      const message = 'the row has no code such as R1 or A1, and was skipped.';
      if (written !== undefined) report.warnAt(row.place, undefined, message, { kind: 'no code' });
      return;
    }
    const isRole = code?.startsWith('R');
    // Staff number some rows in advance.
    const mayBeEmpty = isTranslation || (!isRole && !hasDetails);
    const text = mayBeEmpty
      ? row.optional('outline_text', cell.shortText)
      : row.required('outline_text', cell.shortText);
    const properties = readProperties(row, sheet);
    if (!isRole && !role && !isTranslation)
      row.addError(
        'outline_code',
        role === null
          ? 'the role above this activity has an error.'
          : 'there is no role above this activity.',
      );
    const line =
      text && report.errors.length === errorCount
        ? { place: row.place, code, text, properties, role: isRole ? undefined : (role ?? undefined), row }
        : null;
    if (isRole) role = line;
    if (line) lines.push(line);
  });
  return { reading, lines };
}

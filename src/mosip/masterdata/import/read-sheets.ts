import { extname } from 'node:path';
import {
  type ApiError,
  type DateOrder,
  firstFew,
  invalidSheet,
  languageMismatch,
  normaliseHeader,
  type Place,
  quoted,
  readFiles,
  Sheet,
  SheetReport,
  type SheetRow,
  unique,
  type UploadedFile,
} from '../../../platform/index.js';
import { isMandatory } from '../edits/requests.js';
import { KINDS } from '../kinds/all.js';
import type { Field, Kind } from '../model/declaration.js';
import { LANG_CODE, ofType } from '../model/field.js';
import { rowFields } from '../model/kind.js';
import type { Row, Value } from '../model/record.js';
import { readValue } from '../model/values.js';

export interface SheetOptions {
  language?: string;
  encoding?: string;
  dateOrder?: DateOrder;
  strict?: boolean;
}

/** A parsed row, with the place in the upload that it came from. */
export interface Line {
  kind: Kind;
  row: Row;
  place: Place;
  /** Returns the heading that the sheet uses for a field. */
  columnOf: (field: string) => string;
}

const snakeCase = (field: string) => field.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();

/**
 * Every sheet may have `lang_code` and `is_deleted`: MOSIP's tables give a language even to a mapping, which applies in
 * all languages, and its dumps include deleted rows.
 */
function headingsOf(kind: Kind): string[] {
  const own = Object.entries(rowFields(kind)).flatMap(([name, { column }]) =>
    [snakeCase(name), column ?? []].flat(),
  );
  return ['lang_code', 'is_deleted', ...own];
}

const HEADINGS = unique(KINDS.flatMap(headingsOf));

/**
 * Finds the kind that a file or sheet is named after: `master-location (2).csv` and `Locations` both mean `location`.
 */
function kindNamed(name: string | undefined): Kind | undefined {
  const bare = (text: string) => normaliseHeader(text).replace(/^master(?!$)|s?\d*$/g, '');
  const wanted = bare(name?.replace(/\.\w+$/, '') ?? '');
  return KINDS.find(({ tables, paths, label }) =>
    [...tables, ...paths, label].some((each) => bare(each) === wanted),
  );
}

export async function readSheets(files: readonly UploadedFile[], options: SheetOptions) {
  const report = new SheetReport(options.strict);
  const lines: Line[] = [];
  const sheets = files.filter(({ name }) => {
    const isSheet = kindNamed(name) ?? /^\.(csv|tsv|xls\w?|ods)$/i.test(extname(name));
    if (!isSheet)
      report.warn(`${quoted(name)} is not a spreadsheet or named after a table, so it was left out.`);
    return isSheet;
  });
  let found = 0;
  for (const { table, file, isWholeFile } of await readFiles(sheets, { ...options, columns: HEADINGS })) {
    const label = isWholeFile ? quoted(file) : `${quoted(file)}, sheet ${quoted(table.sheet ?? '')}`;
    const kind = (isWholeFile ? kindNamed(file) : undefined) ?? kindNamed(table.sheet);
    if (!kind && isWholeFile) throw unknownTable(`${label} is`);
    if (kind) await readSheet(kind, new Sheet(table, label, headingsOf(kind)), report, options, lines);
    else report.warn(`${label} is not named after a table, so it was left out.`);
    found += Number(kind !== undefined);
  }
  if (found === 0) throw unknownTable('The sheets are');
  return { report, lines };
}

function unknownTable(subject: string): ApiError {
  const tables = KINDS.map(({ tables: [first] }) => first).sort();
  return invalidSheet(`${subject} not named after a table. The tables are ${tables.join(', ')}.`);
}

async function readSheet(
  kind: Kind,
  sheet: Sheet,
  report: SheetReport,
  options: SheetOptions,
  lines: Line[],
) {
  const fields = Object.entries(rowFields(kind));
  const columns = new Map(
    fields.map(([name, { column }]) => [
      name,
      column && !sheet.has(snakeCase(name)) ? column : snakeCase(name),
    ]),
  );
  const columnOf = (field: string) => columns.get(field) ?? field;
  const defaults: Row = { langCode: readValue(LANG_CODE, options.language ?? null) ?? undefined };
  // A sheet must give the key even where a request need not, or each import of a row would create another record. Kinds
  // with a `translationKey` are exempt, because that finds the existing record.
  const isNeeded = (name: string, field: Field) =>
    name !== 'isActive' &&
    defaults[name] === undefined &&
    (isMandatory(kind, name, field, 'create') || (name === kind.key[0] && !kind.translationKey));
  const needed = fields.flatMap(([name, field]) => (isNeeded(name, field) ? columnOf(name) : []));
  const deleted: number[] = [];
  if (sheet.table.rows.at(-1) === sheet.header)
    report.warn(`${sheet.label ?? ''} has no rows below its header.`);
  await sheet.eachRow({ needed, report, dateOrder: options.dateOrder, nulls: ['NULL'] }, (cells) => {
    if (cellValue(cells, 'is_deleted', ofType('boolean'))) {
      deleted.push(cells.place.row);
      return;
    }
    const errorCount = report.errors.length;
    const row: Row = {};
    for (const [name, field] of fields) {
      const value = cellValue(cells, columnOf(name), field, kind.key.includes(name));
      if (value === null && isNeeded(name, field)) report.emptyCell(cells.place, columnOf(name));
      if (field.type === 'text' && kind.key.includes(name)) cells.checkCode(columnOf(name));
      row[name] = value ?? defaults[name] ?? value;
    }
    const { title: titleField = '' } = kind;
    const { [titleField]: title, langCode } = row;
    const mismatch =
      typeof title === 'string' && typeof langCode === 'string' && languageMismatch(langCode, title);
    if (mismatch) cells.warn(columnOf(titleField), mismatch, mismatch);
    if (report.errors.length === errorCount) lines.push({ kind, row, place: cells.place, columnOf });
  });
  if (deleted.length > 0)
    report.warn(
      `${sheet.label ?? ''}: the rows that are marked as deleted were left out: ${firstFew(deleted)}.`,
    );
}

function cellValue(cells: SheetRow, column: string, field: Field, isKey = false): Value | undefined {
  // A data frame library such as pandas writes whole numbers as 1101.0 when any cell of their column is empty.
  if (field.type !== 'date' && (isKey || field.refers || field.type === 'integer'))
    return cells.optional(column, (text) => readValue(field, text.replace(/^(\d+)\.0$/, '$1')));
  if (field.type === 'instant') return cells.date(column);
  if (field.type !== 'date') return cells.optional(column, (text) => readValue(field, text));
  const instant = cells.date(column);
  return typeof instant === 'string' ? instant.slice(0, 10) : instant;
}

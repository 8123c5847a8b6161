import { extname } from 'node:path';
import {
  type ApiError,
  type DateOrder,
  firstFew,
  normaliseHeader,
  type Place,
  quoted,
  readFiles,
  Sheet,
  SheetReport,
  type SheetRow,
  unique,
  unreadable,
  type UploadedFile,
} from '../../../platform/index.js';
import { isMandatory } from '../edits/requests.js';
import { KINDS } from '../kinds/all.js';
import type { Field } from '../model/declaration.js';
import type { Kind } from '../model/declaration.js';
import { LANG_CODE, of } from '../model/field.js';
import { rowFields } from '../model/kind.js';
import type { Row, Value } from '../model/record.js';
import { readValue } from '../model/values.js';

export interface SheetOptions {
  language?: string;
  encoding?: string;
  dateOrder?: DateOrder;
}

export interface Line {
  kind: Kind;
  row: Row;
  place: Place;
  /** A field's heading, as far as the sheet has it. */
  columnOf: (field: string) => string;
}

const snakeCase = (field: string) => field.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();

/** MOSIP gives a language even to a mapping, which holds in all of them, and its dumps keep deleted rows. */
function headingsOf(kind: Kind): string[] {
  const own = Object.entries(rowFields(kind)).flatMap(([name, { column }]) =>
    [snakeCase(name), column ?? []].flat(),
  );
  return ['lang_code', 'is_deleted', ...own];
}

const HEADINGS = unique(KINDS.flatMap(headingsOf));

/** `master-location (2).csv` and `Locations` both name the table `location`. */
function kindNamed(name: string | undefined): Kind | undefined {
  const bare = (text: string) => normaliseHeader(text).replace(/^master(?!$)|s?\d*$/g, '');
  const wanted = bare(name?.replace(/\.\w+$/, '') ?? '');
  return KINDS.find(({ tables, paths, label }) =>
    [...tables, ...paths, label].some((each) => bare(each) === wanted),
  );
}

export async function readSheets(files: readonly UploadedFile[], options: SheetOptions) {
  const [report, lines]: [SheetReport, Line[]] = [new SheetReport(), []];
  const sheets = files.filter(({ name }) => {
    const isSheet = kindNamed(name) ?? /^\.(csv|tsv|xls\w?|ods)$/i.test(extname(name));
    if (!isSheet) report.warn(`${quoted(name)} is named for no table and is no sheet, so it was left out.`);
    return isSheet;
  });
  let found = 0;
  for (const { table, file, isWholeFile } of await readFiles(sheets, { ...options, columns: HEADINGS })) {
    const label = isWholeFile ? quoted(file) : `${quoted(file)}, sheet ${quoted(table.sheet ?? '')}`;
    const kind = (isWholeFile ? kindNamed(file) : undefined) ?? kindNamed(table.sheet);
    if (!kind && isWholeFile) throw noTable(`${label} is`);
    if (kind) await readSheet(kind, new Sheet(table, label, headingsOf(kind)), report, options, lines);
    else report.warn(`${label} is named for no table, so it was left out.`);
    found += Number(kind !== undefined);
  }
  if (found === 0) throw noTable('The sheets are');
  return { report, lines };
}

function noTable(subject: string): ApiError {
  const tables = KINDS.map(({ tables: [first] }) => first).sort();
  return unreadable(`${subject} named for no table. The tables are ${tables.join(', ')}.`);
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
  // Without its key a row would make a new record each time that it is loaded, unless its like can be found.
  const isNeeded = (name: string, field: Field) =>
    name !== 'isActive' &&
    defaults[name] === undefined &&
    (isMandatory(kind, name, field, 'create') || (name === kind.key[0] && !kind.alike));
  const needed = fields.flatMap(([name, field]) => (isNeeded(name, field) ? columnOf(name) : []));
  const deleted: number[] = [];
  if (sheet.table.rows.at(-1) === sheet.header)
    report.warn(`${sheet.label ?? ''} has no rows below its header.`);
  await sheet.eachRow({ needed, report, dateOrder: options.dateOrder, nulls: ['NULL'] }, (cells) => {
    if (cellValue(cells, 'is_deleted', of('boolean'))) {
      deleted.push(cells.place.row);
      return;
    }
    const faults = report.faults.length;
    const row: Row = {};
    for (const [name, field] of fields) {
      const value = cellValue(cells, columnOf(name), field, kind.key.includes(name));
      if (value === null && isNeeded(name, field)) report.emptyCell(cells.place, columnOf(name));
      row[name] = value ?? defaults[name] ?? value;
    }
    if (report.faults.length === faults) lines.push({ kind, row, place: cells.place, columnOf });
  });
  if (deleted.length > 0)
    report.warn(
      `${sheet.label ?? ''}: the rows that are marked as deleted were left out: ${firstFew(deleted)}.`,
    );
}

function cellValue(cells: SheetRow, column: string, field: Field, isKey = false): Value | undefined {
  // A data frame writes a column of whole numbers as 1101.0 once any cell of it is empty.
  if (field.type !== 'date' && (isKey || field.refers || field.type === 'integer'))
    return cells.optional(column, (text) => readValue(field, text.replace(/^(\d+)\.0$/, '$1')));
  if (field.type === 'instant') return cells.date(column);
  if (field.type !== 'date') return cells.optional(column, (text) => readValue(field, text));
  const instant = cells.date(column);
  return typeof instant === 'string' ? instant.slice(0, 10) : instant;
}

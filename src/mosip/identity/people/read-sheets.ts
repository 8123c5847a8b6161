import {
  ApiError,
  type DateOrder,
  invalidSheet,
  type LabelledTable,
  languageMismatch,
  normaliseHeader,
  type Place,
  pluralise,
  POWER_OF_TEN,
  readFiles,
  Sheet,
  SheetReport,
  type SheetRow,
  unique,
  type UploadedFile,
} from '../../../platform/index.js';
import { STATUSES } from './person.js';
import type { PersonRequest } from './person-request.js';
import type { Field, IdentitySchema } from './schema.js';

const MAX_PEOPLE = 10_000;

const OTHER_COLUMNS = ['UIN', 'selectedHandles', 'status', 'userId', 'position', 'centre', 'competencies'];

export interface PersonRow {
  place: Place;
  request: PersonRequest;
}

interface Options {
  /** The language of a multilingual column whose heading names none. */
  language: string;
  encoding?: string;
  dateOrder?: DateOrder;
  strict?: boolean;
}

/** Reads one person from each row. A multilingual field has a column for each language, such as `fullName_hin`. */
export async function readPeople(schema: IdentitySchema, files: readonly UploadedFile[], options: Options) {
  if (files.length === 0)
    throw new ApiError('INVALID_REQUEST', 'Send a CSV or XLSX file as the form field sheet.');
  const fields = [...schema.fields.values()];
  const columnsIn = (languages: string[]) => [
    ...OTHER_COLUMNS,
    ...fields.flatMap(({ name, type }) => [
      name,
      ...(type === 'multilingual' ? languages.map((code) => `${name}_${code}`) : []),
    ]),
  ];
  const { language, encoding, dateOrder } = options;
  const tables = await readFiles(files, { columns: columnsIn([language]), encoding, language });
  const report = new SheetReport(options.strict);
  const personRows: PersonRow[] = [];
  for (const labelled of tables) {
    const languages = languagesIn(labelled, fields);
    const sheet = new Sheet(labelled.table, labelled.label, columnsIn(languages));
    if (!sheet.columns.some(Boolean)) {
      if (labelled.isWholeFile)
        throw invalidSheet(
          `${labelled.label ?? 'The file'} has no column of a person, such as UIN or ${fields[0]?.name ?? 'userId'}.`,
        );
      report.warn(`${labelled.label ?? ''} has no column of a person, and was ignored.`);
      continue;
    }
    await sheet.eachRow({ needed: [], report, dateOrder }, (row) => {
      if (personRows.length === MAX_PEOPLE)
        throw new ApiError(
          'LIMIT_EXCEEDED',
          `The upload has more than the limit of ${pluralise(MAX_PEOPLE, 'row')}. Send it in parts.`,
        );
      const problemsBefore = report.errors.length;
      const request = requestIn(row, fields, languages, language);
      if (report.errors.length === problemsBefore) personRows.push({ place: row.place, request });
    });
  }
  if (personRows.length === 0 && report.errors.length === 0)
    report.warn('The upload has no rows below its header.');
  return { personRows, report };
}

/** Finds the three-letter language codes that follow a multilingual field's name in the headings. */
function languagesIn({ table }: LabelledTable, fields: Field[]): string[] {
  const stems = fields.filter(({ type }) => type === 'multilingual').map(({ name }) => normaliseHeader(name));
  const headings = table.rows
    .slice(0, 50)
    .flatMap(({ cells }) => cells.slice(0, 500).map((cell) => normaliseHeader(cell)));
  return unique(
    headings
      .filter((text) => /[a-z]{3}$/.test(text) && stems.includes(text.slice(0, -3)))
      .map((text) => text.slice(-3)),
  );
}

function requestIn(
  row: SheetRow,
  fields: Field[],
  languages: string[],
  plainLanguage: string,
): PersonRequest {
  const textIn = (column: string, language: string) => {
    const value = row.optional(column, String);
    const mismatch = value && languageMismatch(language, value);
    if (mismatch) row.warn(column, mismatch, mismatch);
    return { language, value };
  };
  const textsOf = ({ name }: Field) => {
    const cells = [
      textIn(name, plainLanguage),
      ...languages.map((language) => textIn(`${name}_${language}`, language)),
    ];
    const given = cells.filter(({ value }) => value !== undefined);
    return given.length > 0 ? given : undefined;
  };
  const values = [
    ...fields.map((field) => [
      field.name,
      field.type === 'multilingual' ? textsOf(field) : valueIn(row, field),
    ]),
    ['UIN', row.optional('UIN', restoreDigits)],
    [
      'selectedHandles',
      row.optional('selectedHandles', (cell) => itemsIn(cell).map((item) => resolveFieldName(item, fields))),
    ],
  ];
  return {
    identity: Object.fromEntries(values.filter(([, value]) => value !== undefined)) as Record<
      string,
      unknown
    >,
    status: row.optional('status', readStatus),
    userId: row.optional('userId', restoreDigits),
    position: row.optional('position', restoreDigits),
    centre: row.optional('centre', restoreDigits),
    competencies: row.optional('competencies', (cell) => itemsIn(cell).map(readCompetency)),
  };
}

function valueIn(row: SheetRow, { name, type, handle }: Field) {
  if (name === 'dateOfBirth') {
    const instant = row.date(name);
    return typeof instant === 'string' ? instant.slice(0, 10) : instant;
  }
  if (handle && !POWER_OF_TEN.test(row.peek(name))) row.checkCode(name);
  return row.optional(name, (cell): unknown => {
    if (type === 'string') return restoreDigits(cell);
    if (type === 'number')
      return Number.isFinite(Number(cell)) ? Number(cell) : invalidCell('must be a number');
    return /^(true|false)$/i.test(cell) ? /^t/i.test(cell) : invalidCell('must be true or false');
  });
}

const itemsIn = (cell: string) => cell.split(/[,;\n]/).flatMap((item) => item.trim() || []);

const resolveFieldName = (written: string, fields: Field[]) =>
  fields.find(({ name }) => normaliseHeader(name) === normaliseHeader(written))?.name ?? written;

/**
 * Removes the `.0` that a data frame adds to a number such as 1101. Rejects a number that a spreadsheet has written
 * like 9.15E+11, since its digits are lost.
 */
function restoreDigits(cell: string): string {
  if (POWER_OF_TEN.test(cell))
    invalidCell('the spreadsheet has rounded this number. Format the column as text, and type it again');
  return cell.replace(/^(\d+)\.0$/, '$1');
}

function readStatus(cell: string) {
  return (
    STATUSES.find((status) => status === cell.toUpperCase()) ??
    invalidCell(`must be one of ${STATUSES.join(', ')}`)
  );
}

/** Parses `C1:3`, or `C1` without a level. */
function readCompetency(item: string) {
  const [, code = item, level] = /^(.+):\s*(\d+)$/.exec(item) ?? [];
  if (level && !/^[1-5]$/.test(level)) invalidCell('a level must be from 1 to 5');
  return { code: code.trim(), level: level ? Number(level) : null };
}

function invalidCell(sentence: string): never {
  throw new ApiError('INVALID_SHEET', `${sentence}.`);
}

import { invalidSheet, isZip, type ParseHints, type Table } from '../table.js';
import { readCsv } from './csv.js';
import { decode } from './decoding.js';
import { isJson, readJson } from './json.js';

const SAVE_AS = 'Save it as an Excel workbook (.xlsx) or as "CSV UTF-8".';

const OTHER_FORMATS: [start: RegExp, what: string][] = [
  [/^%PDF/, 'a PDF file, not a spreadsheet'],
  [/^\xD0\xCF.\xE0/s, 'an old .xls file, or a workbook with a password, which must be removed'],
  [/^PK.{28}mimetype.*application\/vnd\.oasis\.opendocument/s, 'an OpenDocument file'],
  [/^(\xEF\xBB\xBF)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or an XML file'],
];

/** Detects the format from the file's first bytes, since file names and media types are often wrong. */
export async function parseFile(file: Buffer, hints: ParseHints): Promise<Table[]> {
  const start = file.toString('latin1', 0, 120);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw invalidSheet(`This is ${other[1]}. ${SAVE_AS}`);
  if (!isZip(file)) return readText(file, hints);
  const { readWorkbook } = await import('./workbook.js');
  return readWorkbook(file);
}

function readText(file: Buffer, hints: ParseHints): Table[] {
  const { text, guessedEncoding } = decode(file, hints);
  return hints.takesJson && isJson(text) ? readJson(text) : [{ ...readCsv(text, hints), guessedEncoding }];
}

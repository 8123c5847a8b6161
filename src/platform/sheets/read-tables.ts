import { readCsv } from './csv.js';
import { type Table, unreadable } from './table.js';

const SAVE_AS = 'Save it as an Excel workbook (.xlsx) or as "CSV UTF-8".';

/**
 * The tables in an uploaded file. Its bytes tell the format, since names and media types are often wrong.
 * `columns` are those that its header may have.
 */
export async function readTables(file: Buffer, columns: readonly string[]): Promise<Table[]> {
  const start = file.toString('latin1', 0, 100);
  if (start.startsWith('%PDF')) throw unreadable(`This is a PDF file, not a spreadsheet. ${SAVE_AS}`);
  if (start.startsWith('\xD0\xCF\x11\xE0')) {
    throw unreadable(
      `This is an old .xls file, or a workbook with a password. ${SAVE_AS} Leave the password off.`,
    );
  }
  if (!start.startsWith('PK\x03\x04')) return [readCsv(file, columns)];
  if (start.includes('application/vnd.oasis.opendocument'))
    throw unreadable(`This is an OpenDocument file. ${SAVE_AS}`);
  // exceljs is slow to load, and many runs never need it.
  const { readWorkbook } = await import('./workbook.js');
  return readWorkbook(file);
}

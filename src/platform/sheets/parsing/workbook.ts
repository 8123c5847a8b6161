import type { Worksheet } from 'exceljs';
import { ApiError, messageOf } from '../../errors.js';
import { pluralise } from '../../wording.js';
import { MAX_CHARACTERS, workbookTooLarge } from '../limits.js';
import { type Cell, characterCount, hasContent, invalidSheet, type Table, type TableRow } from '../table.js';
import { unzipParts } from './workbook-archive.js';
import { cellOf } from './workbook-cell.js';
import { repack } from './workbook-repack.js';

export async function readWorkbook(file: Buffer): Promise<Table[]> {
  try {
    const repacked = await repack(await unzipParts(file));
    // exceljs is slow to load, so it is imported only after the size checks have passed. Its streaming reader is not
    // used, because that garbles Hindi.
    const { default: ExcelJS } = await import('exceljs');
    const { worksheets, properties } = await new ExcelJS.Workbook().xlsx.load(repacked);
    if (worksheets.length === 0) throw new Error('it holds no worksheet');
    return tablesOf(worksheets, properties.date1904);
  } catch (error) {
    if (error instanceof ApiError) throw error;
    const reason = messageOf(error).slice(0, 80);
    throw invalidSheet(
      `The file cannot be read as an .xlsx workbook (${reason}). Save it as an Excel workbook (.xlsx) or as "CSV UTF-8".`,
    );
  }
}

function tablesOf(worksheets: Worksheet[], uses1904Epoch: boolean): Table[] {
  let remaining = MAX_CHARACTERS.workbook;
  const tables = worksheets.map((sheet) => {
    const rows: TableRow[] = [];
    sheet.eachRow((row, number) => {
      const cells = new Array<Cell>(row.cellCount).fill('');
      row.eachCell((cell, column) => (cells[column - 1] = cellOf(cell, uses1904Epoch)));
      if ((remaining -= characterCount(cells)) < 0)
        throw workbookTooLarge(pluralise(MAX_CHARACTERS.workbook, 'character'));
      rows.push({ number, cells, ...(row.hidden && { isHidden: true }) });
    });
    const table = { sheet: sheet.name.trimEnd(), rows: rows.filter(hasContent) };
    return sheet.state === 'hidden' ? { ...table, isHidden: true as const } : table;
  });
  return tables.filter(({ rows }) => rows.length > 0);
}

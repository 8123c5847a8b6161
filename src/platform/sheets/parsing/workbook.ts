import type { Worksheet } from 'exceljs';
import { ApiError, messageOf } from '../../errors.js';
import { pluralise } from '../../wording.js';
import { MOST_CHARACTERS, workbookTooLarge } from '../limits.js';
import { type Cell, charactersIn, hasContent, type Table, type TableRow, unreadable } from '../table.js';
import { unzipParts } from './workbook-archive.js';
import { cellOf } from './workbook-cell.js';
import { repack } from './workbook-repairs.js';

export async function readWorkbook(file: Buffer): Promise<Table[]> {
  try {
    const repacked = await repack(await unzipParts(file));
    // It is slow to load, so a refusal does not wait for it. Its streaming reader garbles Hindi.
    const { default: ExcelJS } = await import('exceljs');
    const { worksheets, properties } = await new ExcelJS.Workbook().xlsx.load(repacked);
    if (worksheets.length === 0) throw new Error('it holds no worksheet');
    return tablesOf(worksheets, properties.date1904);
  } catch (error) {
    if (error instanceof ApiError) throw error;
    const reason = messageOf(error).slice(0, 80);
    throw unreadable(
      `The file cannot be read as an .xlsx workbook (${reason}). Save it as an Excel workbook (.xlsx) or as "CSV UTF-8".`,
    );
  }
}

function tablesOf(worksheets: Worksheet[], from1904: boolean): Table[] {
  let room = MOST_CHARACTERS.workbook;
  const tables = worksheets.map((sheet) => {
    const rows: TableRow[] = [];
    sheet.eachRow((row, number) => {
      const cells = new Array<Cell>(row.cellCount).fill('');
      row.eachCell((cell, column) => (cells[column - 1] = cellOf(cell, from1904)));
      if ((room -= charactersIn(cells)) < 0)
        throw workbookTooLarge(pluralise(MOST_CHARACTERS.workbook, 'character'));
      rows.push({ number, cells });
    });
    return { sheet: sheet.name.trimEnd(), rows: rows.filter(hasContent) };
  });
  return tables.filter(({ rows }) => rows.length > 0);
}

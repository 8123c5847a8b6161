import ExcelJS from 'exceljs';
import { ApiError } from '../errors.js';
import { hasContent, type Table, type TableRow, unreadable } from './table.js';
import { cellOf } from './workbook-cell.js';
import { requireWithinLimits } from './workbook-limits.js';

export async function readWorkbook(file: Buffer): Promise<Table[]> {
  const workbook = new ExcelJS.Workbook();
  try {
    await requireWithinLimits(file);
    // A drop-down on a whole column would be expanded to a million cells.
    await workbook.xlsx.load(new Uint8Array(file).buffer, { ignoreNodes: ['dataValidations'] });
    if (workbook.worksheets.length === 0) throw new Error('The archive holds no worksheet.');
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw unreadable(
      'The file cannot be read as an .xlsx workbook. Save it again, or as "CSV UTF-8".',
      error,
    );
  }
  const tables = workbook.worksheets
    .map((sheet) => ({ name: sheet.name, isCsv: false, rows: rowsOf(sheet) }))
    .filter(({ rows }) => rows.length > 0);
  return tables.length > 1 ? tables : tables.map((table) => ({ ...table, name: undefined }));
}

function rowsOf(sheet: ExcelJS.Worksheet): TableRow[] {
  const rows: TableRow[] = [];
  sheet.eachRow((row, number) => {
    const cells: TableRow['cells'] = [];
    row.eachCell((cell, column) => (cells[column - 1] = cellOf(cell)));
    rows.push({ number, cells });
  });
  return rows.filter(hasContent);
}

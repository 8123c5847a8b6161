import type { CellValue, Cell as WorkbookCell } from 'exceljs';
import { format } from 'numfmt';
import { normaliseText } from '../../text.js';
import { DAY_MS, SPREADSHEET_EPOCH_MS } from '../dates.js';
import type { Cell } from '../table.js';

/** What a cell shows. exceljs's own `text` is empty, or throws, for several ordinary kinds of cell. */
export function cellOf({ master }: WorkbookCell, from1904: boolean): Cell {
  // Repacking has left only the formulas that were never worked out.
  if (master.formula) {
    return {
      fault: 'the formula has no saved result. Open the file in a spreadsheet program and save it again',
    };
  }
  return shown(master.value, master.numFmt, from1904);
}

function shown(value: CellValue, numberFormat: string | undefined, from1904: boolean): Cell {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return normaliseText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return numberText(value, numberFormat);
  if (value instanceof Date) return dateCell(value, numberFormat, from1904);
  if ('error' in value) return { fault: `the cell holds the error ${value.error}` };
  // Repacking has left no rich text or links.
  return { fault: 'the cell holds something other than text, a number or a date' };
}

function numberText(value: number, numberFormat = 'General'): string {
  // General would shorten a long id to 1.23457E+11. Spreadsheets keep 15 digits.
  if (/^(general|@)$/i.test(numberFormat)) return String(Number(value.toPrecision(15)));
  return normaliseText(format(numberFormat, value, { throws: false, invalid: String(value) }));
}

/** A code such as 1-10 may have been turned into a date, so the text that it shows is kept as well. */
function dateCell(date: Date, numberFormat: string | undefined, from1904: boolean): Cell {
  if (Number.isNaN(date.getTime())) return { fault: 'the cell is formatted as a date, but holds none' };
  const iso = date.toISOString();
  // The built-in short date, which shows in each reader's own regional form.
  if (numberFormat === 'mm-dd-yy') return { text: iso.slice(0, 10), date: iso };
  const days = (date.getTime() - SPREADSHEET_EPOCH_MS) / DAY_MS;
  const isDuration = /\[[hms]+\]/i.test(numberFormat ?? '');
  return { text: numberText(from1904 && isDuration ? days - 1462 : days, numberFormat), date: iso };
}

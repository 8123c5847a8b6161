import type { CellValue, Cell as WorkbookCell } from 'exceljs';
import { format } from 'numfmt';
import { normaliseText } from '../../text.js';
import { DAY_MS, SPREADSHEET_EPOCH_MS } from '../dates.js';
import type { Cell } from '../table.js';

/** Returns what a cell displays. exceljs's own `text` is empty, or throws, for several ordinary kinds of cell. */
export function cellOf({ master }: WorkbookCell, uses1904Epoch: boolean): Cell {
  // `repack` replaces each formula with its saved result, so a remaining formula was never calculated.
  if (master.formula) {
    return {
      error: 'the formula has no saved result. Open the file in a spreadsheet program and save it again',
    };
  }
  return cellFromValue(master.value, master.numFmt, uses1904Epoch);
}

function cellFromValue(value: CellValue, numberFormat: string | undefined, uses1904Epoch: boolean): Cell {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return normaliseText(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return numberText(value, numberFormat);
  if (value instanceof Date) return dateCell(value, numberFormat, uses1904Epoch);
  if ('error' in value) return { error: `the cell holds the error ${value.error}` };
  // `repack` has already converted rich text and hyperlinks to plain text.
  return { error: 'the cell holds something other than text, a number or a date' };
}

function numberText(value: number, numberFormat = 'General'): string {
  // The General format would shorten a long id to 1.23457E+11. Spreadsheets store 15 significant digits.
  if (/^(general|@)$/i.test(numberFormat)) return String(Number(value.toPrecision(15)));
  return normaliseText(format(numberFormat, value, { throws: false, invalid: String(value) }));
}

/** A spreadsheet may have converted a code such as 1-10 to a date, so the displayed text is kept with the date. */
function dateCell(date: Date, numberFormat: string | undefined, uses1904Epoch: boolean): Cell {
  if (Number.isNaN(date.getTime()))
    return { error: 'the cell is formatted as a date, but does not hold a valid one' };
  const iso = date.toISOString();
  // This is the built-in short date format. Its display depends on the user's region, so the ISO form is used.
  if (numberFormat === 'mm-dd-yy') return { text: iso.slice(0, 10), date: iso };
  const days = (date.getTime() - SPREADSHEET_EPOCH_MS) / DAY_MS;
  const isDuration = /\[[hms]+\]/i.test(numberFormat ?? '');
  return { text: numberText(uses1904Epoch && isDuration ? days - 1462 : days, numberFormat), date: iso };
}

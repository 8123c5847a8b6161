import type ExcelJS from 'exceljs';
import { format } from 'numfmt';
import { type Cell, tidy } from './table.js';

/** What a cell shows. exceljs's own `text` is empty, or throws, for several ordinary kinds of cell. */
export function cellOf({ master }: ExcelJS.Cell): Cell {
  // `value` leaves out a formula's result when that is 0 or false.
  const value = master.formula ? (master.result as ExcelJS.CellValue) : master.value;
  if (master.formula && value === undefined) {
    return {
      fault: 'the formula has no saved result. Open the file in a spreadsheet program and save it again',
    };
  }
  return shown(value, master.numFmt);
}

function shown(value: ExcelJS.CellValue, numberFormat: string | undefined): Cell {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return tidy(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return numberText(value, numberFormat);
  if (value instanceof Date) return dateText(value);
  if ('error' in value) return { fault: `the cell holds the error ${value.error}` };
  if ('richText' in value) return tidy(value.richText.map(({ text }) => text).join(''));
  return shown('hyperlink' in value ? value.text : value.result, numberFormat);
}

function numberText(value: number, numberFormat = 'General'): string {
  // General would shorten a long id to 1.23457E+11. Spreadsheets keep 15 digits.
  if (/^(general|@)$/i.test(numberFormat)) return String(Number(value.toPrecision(15)));
  return tidy(format(numberFormat, value, { throws: false, invalid: String(value) }));
}

function dateText(date: Date): Cell {
  if (Number.isNaN(date.getTime())) return { fault: 'the cell is formatted as a date, but holds none' };
  return date.toISOString().replace('T00:00:00.000Z', '');
}

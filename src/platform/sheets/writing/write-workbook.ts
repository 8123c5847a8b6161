import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { DataValidation, Worksheet } from 'exceljs';
import JSZip from 'jszip';
import { forEachPaced } from '../../pacing.js';
import { requireWorkbookWithin } from '../limits.js';
import { charactersIn } from '../table.js';
import type { OutputSheet } from './output.js';

/** So that the same data always gives the same bytes. */
const NO_DATE = new Date('2000-01-01T00:00:00Z');

/** Text throughout, so that `0123` and `1.10` stay as they are when someone types in a cell. */
const CELL_STYLE = { numFmt: '@', alignment: { vertical: 'top', wrapText: true } } as const;
const HEADER_STYLE = {
  ...CELL_STYLE,
  font: { name: 'Calibri', size: 11, bold: true },
  fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFDCE6F1' } },
} as const;

export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Buffer> {
  await requireReadableSize(sheets);
  const { default: ExcelJS } = await import('exceljs');
  const stream = new PassThrough();
  const written = buffer(stream);
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({
    stream,
    useStyles: true,
    useSharedStrings: true,
  });
  Object.assign(workbook, { creator: 'Cadre', lastModifiedBy: 'Cadre', created: NO_DATE, modified: NO_DATE });
  for (const [index, sheet] of sheets.entries()) {
    await fill(
      workbook.addWorksheet(tabName(sheets, index), { views: [{ state: 'frozen', ySplit: 1 }] }),
      sheet,
    );
  }
  await workbook.commit();
  const zip = await JSZip.loadAsync(await written);
  for (const part of Object.values(zip.files)) part.date = NO_DATE;
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}

async function fill(worksheet: Worksheet, { header, rows, choices = {} }: OutputSheet): Promise<void> {
  worksheet.columns = header.map((heading, index) => ({
    width: widthOf(heading, rows, index),
    style: CELL_STYLE,
  }));
  const headerRow = worksheet.addRow(header.map(cellValue));
  headerRow.eachCell((cell) => (cell.style = HEADER_STYLE));
  headerRow.commit();
  // exceljs has this, though its types do not.
  const { dataValidations } = worksheet as unknown as {
    dataValidations: { add(range: string, rule: DataValidation): void };
  };
  for (const [column, values] of Object.entries(choices)) {
    const { letter } = worksheet.getColumn(header.indexOf(column) + 1);
    dataValidations.add(`${letter}2:${letter}5000`, {
      type: 'list',
      allowBlank: true,
      formulae: [`"${values.join(',')}"`],
    });
  }
  await forEachPaced(rows, (row) => {
    worksheet.addRow(row.map(cellValue)).commit();
  });
  worksheet.commit();
}

/** XML cannot hold control characters, so workbooks spell them `_x001B_`. exceljs would just drop them. */
function cellValue(text: string): string | null {
  const spelt = (character: string) =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(/_(?=x[\dA-F]{4})|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/giu, spelt) || null;
}

function widthOf(heading: string, rows: string[][], index: number): number {
  const longest = Math.max(...rows.slice(0, 500).map((row) => row[index]?.length ?? 0), heading.length);
  return Math.min(60, Math.max(12, longest + 3));
}

/** Excel allows 31 characters, none of `\/?*[]:`, and no name twice. */
function tabName(sheets: readonly OutputSheet[], index: number): string {
  const names = sheets.map(({ name }) =>
    name
      .replace(/^(File|Sheet) |, sheet|[\\/?*[\]:"'\p{Cc}]/gu, '')
      .slice(-27)
      .toWellFormed()
      .trim(),
  );
  const name = names[index] ?? '';
  const isFree =
    /^(?!history$|\d+ )./i.test(name) &&
    names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index;
  return isFree ? name : `${index + 1} ${name}`;
}

async function requireReadableSize(sheets: readonly OutputSheet[]): Promise<void> {
  let [rows, cells, bytes, characters] = [0, 0, 0, 0];
  await forEachPaced(
    sheets.flatMap((sheet) => [sheet.header, ...sheet.rows]),
    (row) => {
      const filled = row.filter(Boolean);
      rows += 1;
      characters += charactersIn(row);
      cells += filled.length;
      // The text, and at most this much markup for each cell.
      bytes += Buffer.byteLength(filled.join('')) + 60 * filled.length + 25 * (row.length - filled.length);
    },
  );
  requireWorkbookWithin({ rows, cells, characters, unzippedBytes: bytes });
}

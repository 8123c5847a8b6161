import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { DataValidation, Worksheet } from 'exceljs';
import JSZip from 'jszip';
import { forEachPaced } from '../../pacing.js';
import { assertWorkbookWithinLimits } from '../limits.js';
import { characterCount } from '../table.js';
import { HEAT_MAP_COLUMN, heatMapFormatter } from './heat-map.js';
import type { OutputSheet } from './output.js';

/** Every timestamp in the file is set to this, so that the same data always gives the same bytes. */
const FIXED_DATE = new Date('2000-01-01T00:00:00Z');

/** Every cell is formatted as text, so that Excel does not convert `0123` or `1.10` when someone types it. */
const CELL_STYLE = { numFmt: '@', alignment: { vertical: 'top', wrapText: true } } as const;
const HEADER_STYLE = {
  ...CELL_STYLE,
  font: { name: 'Calibri', size: 11, bold: true },
  fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFDCE6F1' } },
} as const;

export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Buffer> {
  await assertReadableSize(sheets);
  const { default: ExcelJS } = await import('exceljs');
  const stream = new PassThrough();
  const written = buffer(stream);
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({
    stream,
    useStyles: true,
    useSharedStrings: true,
  });
  Object.assign(workbook, {
    creator: 'Cadre',
    lastModifiedBy: 'Cadre',
    created: FIXED_DATE,
    modified: FIXED_DATE,
  });
  for (const [index, sheet] of sheets.entries()) {
    const { headingRows: ySplit = 1, headingColumns: xSplit } = sheet.heatMap ?? {};
    await fillWorksheet(
      workbook.addWorksheet(tabName(sheets, index), { views: [{ state: 'frozen', xSplit, ySplit }] }),
      sheet,
    );
  }
  await workbook.commit();
  const zip = await JSZip.loadAsync(await written);
  for (const part of Object.values(zip.files)) part.date = FIXED_DATE;
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}

async function fillWorksheet(
  worksheet: Worksheet,
  { header, rows, choices = {}, isHeading, heatMap }: OutputSheet,
): Promise<void> {
  const format = heatMap && heatMapFormatter(heatMap, HEADER_STYLE);
  worksheet.columns = header.map((heading, index) =>
    heatMap && index >= heatMap.headingColumns
      ? HEAT_MAP_COLUMN
      : { width: widthOf(heading, rows, index), style: CELL_STYLE },
  );
  const headerRow = worksheet.addRow(header.map(cellValue));
  headerRow.eachCell((cell) => (cell.style = HEADER_STYLE));
  format?.(headerRow);
  headerRow.commit();
  // exceljs has this property, but its type declarations omit it.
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
    const added = worksheet.addRow(row.map(cellValue));
    if (isHeading?.(row)) added.eachCell((cell) => (cell.style = HEADER_STYLE));
    format?.(added);
    added.commit();
  });
  worksheet.commit();
}

/** XML cannot hold control characters, so workbooks escape them as in `_x001B_`. exceljs would drop them instead. */
function cellValue(text: string): string | null {
  const escape = (character: string) =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(/_(?=x[\dA-F]{4})|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/giu, escape) || null;
}

function widthOf(heading: string, rows: string[][], index: number): number {
  const longest = Math.max(...rows.slice(0, 500).map((row) => row[index]?.length ?? 0), heading.length);
  return Math.min(60, Math.max(12, longest + 3));
}

/** Excel requires sheet names to be unique, at most 31 characters long, and free of `\/?*[]:`. */
function tabName(sheets: readonly OutputSheet[], index: number): string {
  const names = sheets.map(({ name }) =>
    name
      .replace(/^(File|Sheet) |, sheet|[\\/?*[\]:"'\p{Cc}]/gu, '')
      .slice(-27)
      .toWellFormed()
      .trim(),
  );
  const name = names[index] ?? '';
  const isUsable =
    /^(?!history$|\d+ )./i.test(name) &&
    names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index;
  return isUsable ? name : `${index + 1} ${name}`;
}

async function assertReadableSize(sheets: readonly OutputSheet[]): Promise<void> {
  let rows = 0;
  let cells = 0;
  let bytes = 0;
  let characters = 0;
  await forEachPaced(
    sheets.flatMap((sheet) => [sheet.header, ...sheet.rows]),
    (row) => {
      const filled = row.filter(Boolean);
      rows += 1;
      characters += characterCount(row);
      cells += filled.length;
      // Estimates the unzipped size as the text plus an upper bound on each cell's markup.
      bytes += Buffer.byteLength(filled.join('')) + 60 * filled.length + 25 * (row.length - filled.length);
    },
  );
  assertWorkbookWithinLimits({ rows, cells, characters, unzippedBytes: bytes });
}

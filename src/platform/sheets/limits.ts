import { ApiError } from '../errors.js';
import { pluralise } from '../wording.js';

/** `rows` counts only rows with content, and `lines` the empty ones too. */
export const CSV_LIMITS = { rows: 1_000_000, lines: 2_000_000, columns: 16_384 };

/** A lower bound on the server's heap that one row needs, including the share that must stay free. Most need more. */
export const HEAP_BYTES_PER_ROW = 1024;

/** exceljs was measured to load a workbook of this size within the reader process's memory limit. */
export const WORKBOOK_LIMITS = { rows: 400_000, cells: 3_000_000, unzippedMb: 250, sheets: 200 };

/**
 * Limits the size of the cells once expanded, which the file's size does not: one shared string can fill a million
 * cells, and one cell far to the right makes a row of thousands. Each cell counts as its length plus four.
 */
export const MAX_CHARACTERS = { workbook: 150_000_000, upload: 400_000_000 };

export const READER_LIMITS = { seconds: 120, heapMb: 2048 };

export function csvTooLarge(limit: string): ApiError {
  return new ApiError('TOO_LARGE', `The file is past the limit of ${limit}. Send it in parts.`);
}

export function workbookTooLarge(limit: string): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The workbook is past the limit of ${limit}. Use "CSV UTF-8", which may be larger.`,
  );
}

/** Both the reader and the writer call this, so that Cadre can read every workbook that it writes. */
export function assertWorkbookWithinLimits({ rows = 0, cells = 0, characters = 0, unzippedBytes = 0 }): void {
  if (rows > WORKBOOK_LIMITS.rows) throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.rows, 'row'));
  if (cells > WORKBOOK_LIMITS.cells) throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.cells, 'filled cell'));
  if (characters > MAX_CHARACTERS.workbook)
    throw workbookTooLarge(pluralise(MAX_CHARACTERS.workbook, 'character'));
  if (unzippedBytes > WORKBOOK_LIMITS.unzippedMb * 2 ** 20)
    throw workbookTooLarge(`${WORKBOOK_LIMITS.unzippedMb} MB unzipped`);
}

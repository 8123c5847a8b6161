import { ApiError } from '../errors.js';
import { pluralise } from '../wording.js';

export const CSV_LIMITS = { rows: 1_000_000, linesWithEmptyOnes: 2_000_000, columns: 16_384 };

/** The least of the server's heap that a row takes, with the room that must stay free. Most take more. */
export const HEAP_A_ROW = 1024;

/** What exceljs was measured to hold within the reader's memory. */
export const WORKBOOK_LIMITS = { rows: 400_000, cells: 3_000_000, unzippedMb: 250, sheets: 200 };

/**
 * For what a workbook spreads out to: one shared text can fill a million cells, and one cell far to the right
 * makes a row of thousands. Each cell counts as its characters and as four more.
 */
export const MOST_CHARACTERS = { workbook: 150_000_000, upload: 400_000_000 };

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

/** For the reader and the writer alike, so that a workbook that Cadre writes is one that it can read. */
export function requireWorkbookWithin({ rows = 0, cells = 0, characters = 0, unzippedBytes = 0 }): void {
  if (rows > WORKBOOK_LIMITS.rows) throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.rows, 'row'));
  if (cells > WORKBOOK_LIMITS.cells) throw workbookTooLarge(pluralise(WORKBOOK_LIMITS.cells, 'filled cell'));
  if (characters > MOST_CHARACTERS.workbook)
    throw workbookTooLarge(pluralise(MOST_CHARACTERS.workbook, 'character'));
  if (unzippedBytes > WORKBOOK_LIMITS.unzippedMb * 2 ** 20)
    throw workbookTooLarge(`${WORKBOOK_LIMITS.unzippedMb} MB unzipped`);
}

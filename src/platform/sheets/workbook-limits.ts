import { Readable } from 'node:stream';
import JSZip from 'jszip';
import { ApiError } from '../errors.js';
import { counted } from '../wording.js';

const MOST_ROWS = 150_000;
const MOST_UNZIPPED_MB = 200;

/** Refuses a workbook too large to hold in memory. It counts as it unzips, since the declared sizes can lie. */
export async function requireWithinLimits(file: Buffer): Promise<void> {
  let bytes = 0;
  let rows = 0;
  for (const part of Object.values((await JSZip.loadAsync(file)).files)) {
    for await (const chunk of new Readable().wrap(part.nodeStream()) as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      rows += chunk.toString('latin1').split('</row>').length - 1;
      if (rows > MOST_ROWS) throw tooLarge(counted(MOST_ROWS, 'row'));
      if (bytes > MOST_UNZIPPED_MB * 2 ** 20) throw tooLarge(`${MOST_UNZIPPED_MB} MB unzipped`);
    }
  }
}

function tooLarge(limit: string): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The workbook is past the limit of ${limit}. Save it as "CSV UTF-8", which may be larger.`,
  );
}

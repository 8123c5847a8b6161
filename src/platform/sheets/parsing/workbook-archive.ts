import { on } from 'node:events';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile, type ZipFileOptions } from 'yauzl';
import { pluralise } from '../../wording.js';
import { assertWorkbookWithinLimits, workbookTooLarge } from '../limits.js';

const MAX_PARTS = 10_000;

/** Unzips a workbook's XML parts, keyed by lower-case name. Throws if the workbook exceeds a size limit. */
export async function unzipParts(file: Buffer): Promise<Map<string, Buffer>> {
  const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(file);
  if (zip.entryCount > MAX_PARTS) throw workbookTooLarge(pluralise(MAX_PARTS, 'part'));
  const entries: Entry[] = [];
  for await (const [entry] of on(zip, 'entry', { close: ['end'] }) as AsyncIterable<[Entry]>) {
    if (/\.(xml|rels)$/i.test(entry.fileName)) entries.push(entry);
  }
  assertWorkbookWithinLimits({
    unzippedBytes: entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0),
  });
  const parts = new Map<string, Buffer>();
  let rows = 0;
  let cells = 0;
  for (const entry of entries) {
    const part = await unzip(zip, entry);
    const xml = part.toString('latin1');
    rows += occurrences(xml, /[/:]row>/g);
    cells += occurrences(xml, /[/:]c>/g);
    assertWorkbookWithinLimits({ rows, cells });
    parts.set(entry.fileName.toLowerCase(), part);
  }
  return parts;
}

/**
 * Inflates an entry in one call, which is several times quicker than yauzl's stream. It throws as soon as the output
 * exceeds the entry's declared size, which stops a zip bomb.
 */
async function unzip(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const open = promisify<Entry, ZipFileOptions, Readable>(zip.openReadStream.bind(zip));
  const stored = await buffer(await open(entry, { decodeFileData: false }));
  if (entry.compressionMethod === 0) return stored;
  const size = entry.uncompressedSize;
  return inflateRawSync(stored, { maxOutputLength: Math.max(size, 1), chunkSize: Math.max(size + 1, 64) });
}

function occurrences(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count += 1;
  return count;
}

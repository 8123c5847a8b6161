import { on } from 'node:events';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile, type ZipFileOptions } from 'yauzl';
import { pluralise } from '../../wording.js';
import { requireWorkbookWithin, workbookTooLarge } from '../limits.js';

const MOST_PARTS = 10_000;

/** The XML parts of a workbook by their lower-case names, once they are known to be within the limits. */
export async function unzipParts(file: Buffer): Promise<Map<string, Buffer>> {
  const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(file);
  if (zip.entryCount > MOST_PARTS) throw workbookTooLarge(pluralise(MOST_PARTS, 'part'));
  const entries: Entry[] = [];
  for await (const [entry] of on(zip, 'entry', { close: ['end'] }) as AsyncIterable<[Entry]>) {
    if (/\.(xml|rels)$/i.test(entry.fileName)) entries.push(entry);
  }
  requireWorkbookWithin({
    unzippedBytes: entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0),
  });
  const parts = new Map<string, Buffer>();
  let [rows, cells] = [0, 0];
  for (const entry of entries) {
    const part = await unzip(zip, entry);
    const xml = part.toString('latin1');
    rows += occurrences(xml, /[/:]row>/g);
    cells += occurrences(xml, /[/:]c>/g);
    requireWorkbookWithin({ rows, cells });
    parts.set(entry.fileName.toLowerCase(), part);
  }
  return parts;
}

/** In one call, which is several times quicker than yauzl's stream. It fails at the first byte past the declared size. */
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

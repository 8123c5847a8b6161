import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Key } from '../sealing/keyring.js';
import { encryptWith } from './encryption.js';
import {
  type EdgeLine,
  type Header,
  type NodeLine,
  signatureOf,
  type Summary,
  type Trailer,
} from './file-format.js';

const CHUNK_CHARACTERS = 2 ** 18;

/** Writes to a temporary file and renames it once it is flushed, so that `path` never holds a partial backup. */
export async function writeBackupFile(
  path: string,
  header: Header,
  key: Key,
  lines: AsyncIterable<NodeLine | EdgeLine>,
  { encrypt = false } = {},
): Promise<Summary> {
  const counts = { nodes: 0, edges: 0 };

  async function* chunks() {
    const hash = createHash('sha256');
    let text = `${JSON.stringify(header)}\n`;
    for await (const line of lines) {
      counts['labels' in line ? 'nodes' : 'edges'] += 1;
      text += `${JSON.stringify(line)}\n`;
      if (text.length < CHUNK_CHARACTERS) continue;
      const bytes = Buffer.from(text);
      hash.update(bytes);
      yield bytes;
      text = '';
    }
    const sha256 = hash.update(text).digest('hex');
    const trailer: Trailer = { ...counts, sha256, signature: signatureOf(key, sha256) };
    yield Buffer.from(`${text}${JSON.stringify(trailer)}\n`);
  }

  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(
      chunks,
      createGzip(),
      encrypt ? encryptWith(key) : new PassThrough(),
      createWriteStream(partial, { mode: 0o600, flush: true }),
    );
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
  const folder = await open(dirname(path));
  // Syncing the folder makes the rename durable. Not every file system supports it.
  await folder.sync().catch(() => undefined);
  await folder.close();
  return { ...header, ...counts };
}

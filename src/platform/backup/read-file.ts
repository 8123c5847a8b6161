import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, StartupError } from '../errors.js';
import { DATA_FORMAT, tooNew } from '../graph/data-format.js';
import type { Key, Keyring } from '../sealing/keyring.js';
import { NotAuthentic, plainBytesOf } from './encryption.js';
import {
  type EdgeLine,
  FILE_VERSION,
  type Header,
  type NodeLine,
  signatureOf,
  type Summary,
  type Trailer,
} from './file-format.js';

const MAGIC_BYTES = Buffer.from('{"cadreBackup":');
const NEWLINE = 10;

/**
 * Reads the whole file, and throws if it is damaged, was made by a newer Cadre, or is signed with an unknown key. The
 * checksum comes last, so the lines passed to `onLines` are verified only once this function has returned.
 */
export async function readBackupFile(
  path: string,
  keyring: Keyring | undefined,
  onLines?: (lines: (NodeLine | EdgeLine)[]) => Promise<void>,
): Promise<Summary> {
  function keyFor(id: string): Key {
    const key = keyring?.find(id);
    if (!key) throw wrongKey(path, keyring);
    return key;
  }
  const hash = createHash('sha256');
  let header: Header | undefined;
  // The last line of each batch is held back, because it may be the trailer.
  let lastLine: Buffer[] = [];
  for await (const batch of linesOf(path, keyFor)) {
    const lines = [...lastLine, ...batch];
    lastLine = lines.splice(-1);
    for (const line of lines) hash.update(line);
    if (lines.length > 0) header ??= checkVersions(parse(path, lines.shift()) as Header);
    await onLines?.(lines.map((line) => parse(path, line) as NodeLine | EdgeLine));
  }
  const { nodes, edges, sha256, signature } = { ...(parse(path, lastLine[0]) as Trailer) };
  if (!header || sha256 !== hash.digest('hex')) throw damaged(path, 'it does not match its checksum');
  if (signature !== signatureOf(keyFor(header.keyId), sha256))
    throw damaged(path, 'it was changed after it was made');
  return { ...header, nodes, edges };
}

/** Yields the file's lines in batches. Each line keeps its newline, which the checksum covers. */
async function* linesOf(path: string, keyFor: (id: string) => Key): AsyncGenerator<Buffer[]> {
  const bytes = pipeline(plainBytesOf(path, keyFor), createGunzip({ chunkSize: 2 ** 20 }), () => undefined);
  let rest: Buffer | undefined;
  try {
    for await (const chunk of bytes as AsyncIterable<Buffer>) {
      if (!rest && !chunk.subarray(0, MAGIC_BYTES.length).equals(MAGIC_BYTES)) throw notABackup(path);
      const lines: Buffer[] = [];
      rest = Buffer.concat([rest ?? Buffer.alloc(0), chunk]);
      for (let end; (end = rest.indexOf(NEWLINE) + 1); rest = rest.subarray(end))
        lines.push(rest.subarray(0, end));
      yield lines;
    }
  } catch (error) {
    if (error instanceof NotAuthentic)
      throw damaged(path, 'it is truncated, or was changed after it was made');
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw rest ? damaged(path, 'it is truncated, or cannot be decompressed') : notABackup(path);
  }
  if (!rest) throw notABackup(path);
  if (rest.length > 0) throw damaged(path, 'it is truncated');
}

function parse(path: string, line: Buffer | undefined): unknown {
  try {
    return JSON.parse(String(line));
  } catch {
    throw damaged(path, 'a line of it is not JSON');
  }
}

function checkVersions(header: Header): Header {
  if (header.cadreBackup > FILE_VERSION)
    throw new StartupError('A newer Cadre made this backup. Upgrade Cadre.');
  if (header.format > DATA_FORMAT) throw new StartupError(tooNew(header.format));
  return header;
}

const notABackup = (path: string) => new StartupError(`${path} is damaged, or is not a Cadre backup.`);

const damaged = (path: string, reason: string) => new StartupError(`${path} is damaged: ${reason}.`);

function wrongKey(path: string, keyring: Keyring | undefined): StartupError {
  return new StartupError(
    keyring
      ? `${path} was made with another secret key. Set CADRE_SECRET_KEY to that key. Or, to seal the data with ` +
          "this registry's key instead, list the backup's key in CADRE_PREVIOUS_SECRET_KEYS."
      : `Set CADRE_SECRET_KEY to the secret key of the registry that ${path} was made from.`,
  );
}

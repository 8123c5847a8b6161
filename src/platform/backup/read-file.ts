import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, StartupError } from '../errors.js';
import { DATA_FORMAT, tooNew } from '../graph/data-format.js';
import type { Keyring } from '../sealing/keyring.js';
import {
  type EdgeLine,
  type Ending,
  type Heading,
  LAYOUT,
  type NodeLine,
  signatureOf,
  type Summary,
} from './layout.js';

const START = Buffer.from('{"cadreBackup":');
const NEWLINE = 10;

/**
 * Reads the whole file, and refuses one that is damaged, too new, or not of this key. What `take` is given has been
 * vouched for only once this returns.
 */
export async function readBackupFile(
  path: string,
  keyring: Keyring | undefined,
  take?: (lines: (NodeLine | EdgeLine)[]) => Promise<void>,
): Promise<Summary> {
  const hash = createHash('sha256');
  let heading: Heading | undefined;
  // Any line may turn out to be the ending.
  let held: Buffer[] = [];
  for await (const more of linesOf(path)) {
    const lines = [...held, ...more];
    held = lines.splice(-1);
    for (const line of lines) hash.update(line);
    if (lines.length > 0) heading ??= requireKnown(parse(path, lines.shift()) as Heading);
    await take?.(lines.map((line) => parse(path, line) as NodeLine | EdgeLine));
  }
  const { nodes, edges, sha256, signature } = { ...(parse(path, held[0]) as Ending) };
  if (!heading || sha256 !== hash.digest('hex')) throw damaged(path, 'it does not match its checksum');
  const key = keyring?.find(heading.keyId);
  if (!key) throw wrongKey(path, keyring);
  if (signature !== signatureOf(key, sha256)) throw damaged(path, 'it was changed after it was made');
  return { ...heading, nodes, edges };
}

/** Each with its newline. */
async function* linesOf(path: string): AsyncGenerator<Buffer[]> {
  const bytes = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 20 }), () => undefined);
  let rest: Buffer | undefined;
  try {
    for await (const chunk of bytes as AsyncIterable<Buffer>) {
      if (!rest && !chunk.subarray(0, START.length).equals(START)) throw notABackup(path);
      const lines: Buffer[] = [];
      rest = Buffer.concat([rest ?? Buffer.alloc(0), chunk]);
      for (let end; (end = rest.indexOf(NEWLINE) + 1); rest = rest.subarray(end))
        lines.push(rest.subarray(0, end));
      yield lines;
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw rest ? damaged(path, 'it is cut short, or does not unpack') : notABackup(path);
  }
  if (!rest) throw notABackup(path);
  if (rest.length > 0) throw damaged(path, 'it is cut short');
}

function parse(path: string, line: Buffer | undefined): unknown {
  try {
    return JSON.parse(String(line));
  } catch {
    throw damaged(path, 'a line of it is not JSON');
  }
}

function requireKnown(heading: Heading): Heading {
  if (heading.cadreBackup > LAYOUT) throw new StartupError('A newer Cadre made this backup. Upgrade Cadre.');
  if (heading.format > DATA_FORMAT) throw new StartupError(tooNew(heading.format));
  return heading;
}

const notABackup = (path: string) => new StartupError(`${path} is damaged, or is no backup of Cadre's.`);

const damaged = (path: string, how: string) => new StartupError(`${path} is damaged: ${how}.`);

function wrongKey(path: string, keyring: Keyring | undefined): StartupError {
  return new StartupError(
    keyring
      ? `${path} was made with another secret key. Set CADRE_SECRET_KEY to that one or, to move the data to ` +
          "this registry's key, give that one in CADRE_PREVIOUS_SECRET_KEYS."
      : `Set CADRE_SECRET_KEY to the secret key of the registry that ${path} was made from.`,
  );
}

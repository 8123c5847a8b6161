// An encrypted backup is a preamble, a plain backup under AES-256-GCM, and the authentication tag.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Key } from '../sealing/keyring.js';

const CIPHER = 'aes-256-gcm';
const TAG_BYTES = 16;
/** It gives the key's id and the IV. */
const PREAMBLE = /^cadre-encrypted-backup 1 ([\da-f]{12}) ([\da-f]{24})\n/;
const MAX_PREAMBLE_BYTES = 100;

export class NotAuthentic extends Error {}

export function encryptWith(key: Key) {
  return async function* (plain: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const iv = randomBytes(12);
    const cipher = createCipheriv(CIPHER, key.backupEncryption, iv);
    yield Buffer.from(`cadre-encrypted-backup 1 ${key.id} ${iv.toString('hex')}\n`);
    for await (const chunk of plain) yield cipher.update(chunk);
    yield Buffer.concat([cipher.final(), cipher.getAuthTag()]);
  };
}

/** Yields a file's bytes, decrypted if it is encrypted. They are known to be authentic only after the last. */
export async function* plainBytesOf(path: string, keyFor: (id: string) => Key): AsyncGenerator<Buffer> {
  const file = await open(path);
  const { buffer } = await file
    .read(Buffer.alloc(MAX_PREAMBLE_BYTES), 0, MAX_PREAMBLE_BYTES, 0)
    .finally(() => file.close());
  const [preamble = '', keyId, iv = ''] = PREAMBLE.exec(buffer.toString('latin1')) ?? [];
  const key = keyId === undefined ? undefined : keyFor(keyId);
  const stored = createReadStream(path, { start: preamble.length }) as AsyncIterable<Buffer>;
  if (!key) {
    yield* stored;
    return;
  }

  const decipher = createDecipheriv(CIPHER, key.backupEncryption, Buffer.from(iv, 'hex'), {
    authTagLength: TAG_BYTES,
  });
  // The last bytes so far are held back, because they may be the tag.
  let tag = Buffer.alloc(0);
  for await (const chunk of stored) {
    const bytes = Buffer.concat([tag, chunk]);
    tag = bytes.subarray(-TAG_BYTES);
    yield decipher.update(bytes.subarray(0, -TAG_BYTES));
  }
  try {
    decipher.setAuthTag(tag).final();
  } catch (cause) {
    throw new NotAuthentic('The authentication tag does not match.', { cause });
  }
}

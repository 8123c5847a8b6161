import {
  constants,
  createCipheriv,
  createDecipheriv,
  createHash,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
} from 'node:crypto';
import type { OwnKeys, Purpose } from '../../partners/index.js';
import { hasPassed } from '../../protocol/index.js';
import { fail } from '../errors.js';

// MOSIP's layout of standard ciphers. Node reads both alphabets of base64, padded or not.

const OAEP = { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: 'sha256' };
const TAG_BYTES = 16;
const NONCE_BYTES = 16;

export const bytesOf = (base64: string) => Buffer.from(base64, 'base64');

export const sha256 = (...parts: Buffer[]) => createHash('sha256').update(Buffer.concat(parts)).digest();

export const upperHex = (bytes: Buffer) => bytes.toString('hex').toUpperCase();

/** The AES key that was wrapped for one of Cadre's certificates. The thumbprint is in hex or base64. */
export async function unwrapKey(
  ownKeys: OwnKeys,
  purpose: Purpose,
  thumbprint: string,
  wrapped: string,
): Promise<Buffer> {
  const wanted = /^[\da-f]{64}$/i.test(thumbprint) ? thumbprint.toUpperCase() : upperHex(bytesOf(thumbprint));
  const key = (await ownKeys.all(purpose)).find((own) => own.thumbprint === wanted);
  const advice = `Download Cadre's ${purpose} certificate, and encrypt to that.`;
  if (!key) fail('MPA-003', `The thumbprint is not that of Cadre's ${purpose} certificate.`, advice);
  if (hasPassed(key.expiresAt))
    fail('MPA-004', `That certificate of Cadre's ended at ${key.expiresAt}.`, advice);
  return decrypting('The session key', () =>
    privateDecrypt({ key: key.privateKey, ...OAEP }, bytesOf(wrapped)),
  );
}

/** AES-256-GCM, with the tag after the text. Without a `nonce`, that comes last of all. */
export function decrypt(
  what: string,
  key: Buffer,
  base64: string,
  given?: { nonce: Buffer; aad: Buffer },
): Buffer {
  const bytes = bytesOf(base64);
  const [sealed, nonce] = given
    ? [bytes, given.nonce]
    : [bytes.subarray(0, -NONCE_BYTES), bytes.subarray(-NONCE_BYTES)];
  return decrypting(what, () => {
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(given?.aad ?? Buffer.alloc(0)).setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()]);
  });
}

export function encryptTo(publicKey: KeyObject, text: string): { sessionKey: string; encrypted: string } {
  const [key, nonce] = [randomBytes(32), randomBytes(NONCE_BYTES)];
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  return {
    sessionKey: publicEncrypt({ key: publicKey, ...OAEP }, key).toString('base64url'),
    encrypted: Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag(), nonce]).toString(
      'base64url',
    ),
  };
}

function decrypting(what: string, work: () => Buffer): Buffer {
  try {
    return work();
  } catch {
    return fail('MPA-003', `${what} cannot be decrypted.`);
  }
}

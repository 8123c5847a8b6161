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

// Standard ciphers in MOSIP's byte layout. Node decodes both base64 and base64url, with or without padding.

const OAEP = { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: 'sha256' };
const TAG_BYTES = 16;
const NONCE_BYTES = 16;

export const bytesOf = (base64: string) => Buffer.from(base64, 'base64');

export const sha256 = (...parts: Buffer[]) => createHash('sha256').update(Buffer.concat(parts)).digest();

export const upperHex = (bytes: Buffer) => bytes.toString('hex').toUpperCase();

/**
 * Decrypts an AES session key that was encrypted to one of Cadre's certificates. The thumbprint is in hex or base64.
 */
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
    fail('MPA-004', `That Cadre certificate expired at ${key.expiresAt}.`, advice);
  return decryptOrFail('The session key', () =>
    privateDecrypt({ key: key.privateKey, ...OAEP }, bytesOf(wrapped)),
  );
}

/** Decrypts AES-256-GCM. The input is the ciphertext, then the tag, then the nonce unless `parameters` supplies it. */
export function decrypt(
  what: string,
  key: Buffer,
  base64: string,
  parameters?: { nonce: Buffer; aad: Buffer },
): Buffer {
  const bytes = bytesOf(base64);
  const [ciphertext, nonce] = parameters
    ? [bytes, parameters.nonce]
    : [bytes.subarray(0, -NONCE_BYTES), bytes.subarray(-NONCE_BYTES)];
  return decryptOrFail(what, () => {
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(parameters?.aad ?? Buffer.alloc(0)).setAuthTag(ciphertext.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(ciphertext.subarray(0, -TAG_BYTES)), decipher.final()]);
  });
}

export function encryptTo(publicKey: KeyObject, text: string): { sessionKey: string; encrypted: string } {
  const key = randomBytes(32);
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  return {
    sessionKey: publicEncrypt({ key: publicKey, ...OAEP }, key).toString('base64url'),
    encrypted: Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag(), nonce]).toString(
      'base64url',
    ),
  };
}

function decryptOrFail(what: string, work: () => Buffer): Buffer {
  try {
    return work();
  } catch {
    return fail('MPA-003', `${what} cannot be decrypted.`);
  }
}

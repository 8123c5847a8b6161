import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** The keys that come from one secret, each for one purpose. */
export class Key {
  /** Tells which secret sealed a record, and nothing of the secret. */
  readonly id: string;
  readonly signing: Uint8Array;
  readonly #sealing: Uint8Array;
  readonly #hashing: Uint8Array;

  constructor(secret: string) {
    const derive = (purpose: string) => Buffer.from(hkdfSync('sha256', secret, 'cadre', purpose, 32));
    this.id = derive('key id').toString('hex', 0, 6);
    this.signing = derive('signing');
    this.#sealing = derive('sealing');
    this.#hashing = derive('hashing');
  }

  /** For finding a record by a value that the database must not learn. */
  hash(...parts: string[]): string {
    return createHmac('sha256', this.#hashing).update(JSON.stringify(parts)).digest('base64url');
  }

  /** The box opens only with the same `boundTo`, so it cannot be moved to another record. */
  seal(text: string, boundTo: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.#sealing, iv).setAAD(Buffer.from(boundTo));
    return Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
      'base64url',
    );
  }

  /** Undefined when the box was changed, moved, or sealed with another key. */
  open(box: string, boundTo: string): string | undefined {
    try {
      const bytes = Buffer.from(box, 'base64url');
      const decipher = createDecipheriv(CIPHER, this.#sealing, bytes.subarray(0, IV_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(boundTo)).setAuthTag(bytes.subarray(-TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      return undefined;
    }
  }
}

/** The key in use, and earlier ones that still open what they sealed. */
export class Keyring {
  readonly current: Key;
  readonly previous: Key[];

  constructor(secret: string, previousSecrets: readonly string[] = []) {
    this.current = new Key(secret);
    this.previous = previousSecrets.filter((other) => other !== secret).map((other) => new Key(other));
  }

  find(id: unknown): Key | undefined {
    return [this.current, ...this.previous].find((key) => key.id === id);
  }

  /** The hash under each key, the current one first. */
  hashes(...parts: string[]): string[] {
    return [this.current, ...this.previous].map((key) => key.hash(...parts));
  }
}

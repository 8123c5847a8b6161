import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** The keys derived from one secret, one for each purpose. */
export class Key {
  /** Identifies the secret that sealed a record, without revealing anything about it. */
  readonly id: string;
  readonly signing: Uint8Array;
  readonly backupEncryption: Uint8Array;
  readonly #sealing: Uint8Array;
  readonly #hashing: Uint8Array;

  constructor(secret: string) {
    const derive = (purpose: string) => Buffer.from(hkdfSync('sha256', secret, 'cadre', purpose, 32));
    this.id = derive('key id').toString('hex', 0, 6);
    this.signing = derive('signing');
    this.backupEncryption = derive('backup encryption');
    this.#sealing = derive('sealing');
    this.#hashing = derive('hashing');
  }

  /** A keyed hash, for looking up a record by a value that the database must not learn. */
  hash(...parts: string[]): string {
    return createHmac('sha256', this.#hashing).update(JSON.stringify(parts)).digest('base64url');
  }

  /**
   * Encrypts the text into a "box": the IV, the ciphertext and the authentication tag. The box opens only with the same
   * `associatedData`, so it cannot be copied to another record.
   */
  seal(text: string, associatedData: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.#sealing, iv).setAAD(Buffer.from(associatedData));
    return Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
      'base64url',
    );
  }

  /** Returns undefined if the box was altered, belongs to another record, or was sealed with another key. */
  open(box: string, associatedData: string): string | undefined {
    try {
      const bytes = Buffer.from(box, 'base64url');
      const decipher = createDecipheriv(CIPHER, this.#sealing, bytes.subarray(0, IV_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(associatedData)).setAuthTag(bytes.subarray(-TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      return undefined;
    }
  }
}

/** The current key, and previous keys, which can still open the records that they sealed. */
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

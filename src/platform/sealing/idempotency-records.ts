import { ApiError } from '../errors.js';
import type { Idempotency } from '../graph/idempotency.js';
import type { Run } from '../graph/run.js';
import { Key } from './keyring.js';
import type { SealedRecords } from './sealed-records.js';
import type { Vault } from './vault.js';

interface IdempotencyRecord {
  fingerprint: string;
  value: unknown;
}

const RETENTION_MS = 24 * 3_600_000;

/**
 * Stores the results of writes that were sent with an `Idempotency-Key`. Each record is written in the same transaction
 * as its write, so both commit or neither does.
 *
 * A result may hold a new credential, and a fingerprint is a fast hash that may cover a password. A record is therefore
 * named and encrypted with the request's key, which is stored nowhere, before the vault seals it. Someone who has the
 * database and the secret key can open it only by guessing the request's key.
 */
export class IdempotencyRecords {
  readonly #records: SealedRecords<string | IdempotencyRecord>;

  constructor(vault: Vault) {
    this.#records = vault.records('receipt');
  }

  /** @param request its `fingerprint` is a digest of everything that the request asks for */
  forRequest(
    request: { sender: string | null; key: string; fingerprint: string },
    onReplay: () => void,
  ): Idempotency {
    const { sender, key, fingerprint } = request;
    const secret = JSON.stringify([sender, key]);
    const requestKey = new Key(secret);
    const name = requestKey.hash('name');
    return async <Value>(run: Run, work: () => Promise<Value>) => {
      // Earlier versions stored the record unencrypted, with the sender and the key as its name.
      const [stored] = await this.#records.getAll([name, secret], run);
      if (!stored) {
        const value = await work();
        const box = requestKey.seal(JSON.stringify({ fingerprint, value }), name);
        const expiresAt = new Date(Date.now() + RETENTION_MS).toISOString();
        await this.#records.put(run, name, box, { expiresAt });
        return value;
      }
      const record =
        typeof stored === 'string'
          ? (JSON.parse(requestKey.open(stored, name) ?? '') as IdempotencyRecord)
          : stored;
      if (record.fingerprint !== fingerprint) {
        // The message does not quote the key, because the audit log may store it.
        const message = 'This Idempotency-Key was used for another request. Use a new key for each write.';
        throw new ApiError('IDEMPOTENCY_KEY_REUSED', message);
      }
      onReplay();
      return record.value as Value;
    };
  }
}

import { ApiError } from '../errors.js';
import type { Idempotency } from '../graph/idempotency.js';
import type { Run } from '../graph/run.js';
import { quoted } from '../wording.js';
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
 */
export class IdempotencyRecords {
  readonly #records: SealedRecords<IdempotencyRecord>;

  constructor(vault: Vault) {
    this.#records = vault.records('receipt');
  }

  /** @param request its `fingerprint` is a digest of everything that the request asks for */
  forRequest(
    request: { sender: string | null; key: string; fingerprint: string },
    onReplay: () => void,
  ): Idempotency {
    const { sender, key, fingerprint } = request;
    const name = JSON.stringify([sender, key]);
    return async <Value>(run: Run, work: () => Promise<Value>) => {
      const record = await this.#records.get(name, run);
      if (!record) {
        const value = await work();
        const expiresAt = new Date(Date.now() + RETENTION_MS).toISOString();
        await this.#records.put(run, name, { fingerprint, value }, { expiresAt });
        return value;
      }
      if (record.fingerprint !== fingerprint) {
        const message = `The Idempotency-Key ${quoted(key)} was used for another request. Use a new key for each write.`;
        throw new ApiError('IDEMPOTENCY_KEY_REUSED', message);
      }
      onReplay();
      return record.value as Value;
    };
  }
}

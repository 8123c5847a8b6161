import { ApiError } from '../errors.js';
import type { Idempotency } from '../graph/idempotency.js';
import type { Run } from '../graph/run.js';
import { quoted } from '../wording.js';
import type { SealedRecords } from './sealed-records.js';
import type { Vault } from './vault.js';

interface Receipt {
  fingerprint: string;
  value: unknown;
}

const KEPT_MS = 24 * 3_600_000;

/** What writes with an `Idempotency-Key` gave. A receipt stands or falls with its write's own transaction. */
export class IdempotencyRecords {
  readonly #records: SealedRecords<Receipt>;

  constructor(vault: Vault) {
    this.#records = vault.records('receipt');
  }

  /** @param fingerprint stands for all that the request asks */
  once(
    request: { sender: string | null; key: string; fingerprint: string },
    onReplay: () => void,
  ): Idempotency {
    const { sender, key, fingerprint } = request;
    const name = JSON.stringify([sender, key]);
    return async <Value>(run: Run, work: () => Promise<Value>) => {
      const receipt = await this.#records.get(name, run);
      if (!receipt) {
        const [value, expiresAt] = [await work(), new Date(Date.now() + KEPT_MS).toISOString()];
        await this.#records.put(run, name, { fingerprint, value }, { expiresAt });
        return value;
      }
      if (receipt.fingerprint !== fingerprint) {
        const message = `The Idempotency-Key ${quoted(key)} was used for another request. Give each write its own.`;
        throw new ApiError('IDEMPOTENCY_KEY_REUSED', message);
      }
      onReplay();
      return receipt.value as Value;
    };
  }
}

import { overloaded } from '../errors.js';

interface Limits {
  capacity: number;
  maxWaiting: number;
  maxWaitMs: number;
}

/** A bounded first-in, first-out queue. Work starts when its weight fits beside the weight of the work in progress. */
export class WeightedSemaphore {
  readonly #waiting = new Set<{ weight: number; start: () => void }>();
  #taken = 0;

  constructor(private readonly limits: Limits) {}

  /** Work that is heavier than the whole capacity runs alone. */
  #fits(weight: number): boolean {
    return this.#taken === 0 || this.#taken + weight <= this.limits.capacity;
  }

  mustWait(weight: number): boolean {
    return this.#waiting.size > 0 || !this.#fits(weight);
  }

  /** Rejects with 503 if too many wait or the wait is too long, and with the signal's reason if that aborts first. */
  async acquire(weight: number, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.#waiting.size >= this.limits.maxWaiting) throw overloaded('Too many such requests are waiting.');
    let deadline: NodeJS.Timeout | undefined;
    await new Promise<void>((start, reject) => {
      const waiter = { weight, start };
      const giveUp = (reason: Error) => {
        if (!this.#waiting.delete(waiter)) return;
        reject(reason);
        this.#startWaiting();
      };
      deadline = setTimeout(() => {
        giveUp(overloaded('The request waited too long for its turn.'));
      }, this.limits.maxWaitMs);
      signal.addEventListener('abort', () => {
        giveUp(signal.reason as Error);
      });
      this.#waiting.add(waiter);
      this.#startWaiting();
    }).finally(() => {
      clearTimeout(deadline);
    });
  }

  release(weight: number): void {
    this.#taken -= weight;
    this.#startWaiting();
  }

  #startWaiting(): void {
    for (const next of this.#waiting) {
      if (!this.#fits(next.weight)) return;
      this.#waiting.delete(next);
      this.#taken += next.weight;
      next.start();
    }
  }
}

import { unavailable } from './graph-errors.js';

const TICK_MS = 1000;
const MIN_TIMEOUT_TICKS = 5;

interface Waiter {
  since: number;
  giveUp: () => void;
}

/**
 * Ends the wait for a database that hangs or is cut off, which the driver notices only after two minutes. A slow
 * statement is no silence, as long as the probe that is sent each second meanwhile is answered.
 */
export class HangDetector {
  readonly #waiters = new Set<Waiter>();
  readonly #timer: NodeJS.Timeout;
  /** Ticks rather than time, so that a busy event loop here is not held against the database. */
  #quietTicks: number | undefined;

  /** @param probe asks the database something, and has `heard` called when it answers */
  constructor(private readonly probe: () => void) {
    this.#timer = setInterval(this.#tick.bind(this), TICK_MS).unref();
  }

  /** Silence counts only from the first call: a Neo4j that has just started is slow over its first statement. */
  recordResponse(): void {
    this.#quietTicks = 0;
  }

  /** @param since when the work began that `answer` is part of */
  waitFor<Value>(result: PromiseLike<Value>, since = performance.now()): Promise<Value> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        this.#waiters.delete(waiter);
        reject(unavailable(new Error('Neo4j has not answered for some seconds.')));
      };
      const waiter = { since, giveUp };
      this.#waiters.add(waiter);
      Promise.resolve(result)
        .finally(() => this.#waiters.delete(waiter))
        .then(resolve, reject);
      if (this.#hasTimedOut(waiter)) giveUp();
    });
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): void {
    if (this.#quietTicks === undefined || (this.#quietTicks === 0 && this.#waiters.size === 0)) return;
    this.#quietTicks += 1;
    for (const waiter of this.#waiters) if (this.#hasTimedOut(waiter)) waiter.giveUp();
    this.probe();
  }

  /** Long work waits as long again as it has run, so that a pause of Java's does not cost a large upload. */
  #hasTimedOut({ since }: Waiter): boolean {
    const ticks = this.#quietTicks ?? 0;
    return ticks >= MIN_TIMEOUT_TICKS && performance.now() - since <= 2 * ticks * TICK_MS;
  }
}

import { unavailable } from './graph-errors.js';

const TICK_MS = 1000;
const MIN_TIMEOUT_TICKS = 5;
const REPORT_INTERVAL_TICKS = 30;
/** This is less than the driver's shortest time-out, and more than a refusal takes. */
const SLOW_FAILURE_MS = 4000;
/** This is more than it takes to give up on an address where nothing listens. */
const SLOW_FIRST_FAILURE_MS = 25_000;

/** Given to work that outwaits a slow database, where a request would get a 503. */
export interface Patience {
  /** Is told what the work is waiting for. */
  report: (line: string) => void;
  /** Ends the work at its next long wait. A start that is not held up completes, and so prints its password. */
  signal?: AbortSignal;
}

interface Waiter {
  since: number;
  /** What Neo4j is to do, in words that follow "Waiting for Neo4j to". */
  task: string;
  ticks: number;
  giveUp: () => void;
}

/**
 * Ends the wait for a database that hangs or is cut off, which the driver notices only after two minutes. A slow
 * statement is no silence, as long as the probe that is sent each second meanwhile is answered. With `patience` it
 * reports a long wait instead of ending it.
 */
export class HangDetector {
  readonly #waiters = new Set<Waiter>();
  readonly #timer: NodeJS.Timeout;
  /** Ticks rather than time, so that a busy event loop here is not held against the database. */
  #quietTicks: number | undefined;
  #isCancelled = false;

  /** @param probe asks the database something, and has `recordResponse` called when it answers */
  constructor(
    private readonly probe: () => void,
    public patience: Patience | undefined,
  ) {
    this.#timer = setInterval(this.#tick.bind(this), TICK_MS).unref();
  }

  /** Silence counts only from the first call: a Neo4j that has just started is slow over its first statement. */
  recordResponse(): void {
    this.#quietTicks = 0;
  }

  /** @param since when the work began that `result` is part of */
  waitFor<Value>(result: PromiseLike<Value>, since = performance.now(), task = 'answer'): Promise<Value> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        this.#waiters.delete(waiter);
        reject(unavailable(new Error('Neo4j has not answered for some seconds.')));
      };
      const waiter = { since, task, ticks: 0, giveUp };
      this.#waiters.add(waiter);
      Promise.resolve(result)
        .finally(() => this.#waiters.delete(waiter))
        .then(resolve, reject);
      if (this.#hasTimedOut(waiter)) giveUp();
    });
  }

  /**
   * Whether patient work repeats an attempt whose connection has just failed. A failure that was long in coming is a
   * time-out of the driver's or of Neo4j's, and a prompt one is a refusal.
   */
  shouldRepeat(startedAt: number): boolean {
    const slowMs = this.#quietTicks === undefined ? SLOW_FIRST_FAILURE_MS : SLOW_FAILURE_MS;
    return this.patience !== undefined && performance.now() - startedAt > slowMs;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): void {
    if (this.#quietTicks !== undefined && (this.#quietTicks > 0 || this.#waiters.size > 0)) {
      this.#quietTicks += 1;
      this.probe();
    }
    for (const waiter of this.#waiters) {
      waiter.ticks += 1;
      if (waiter.ticks >= MIN_TIMEOUT_TICKS && this.patience?.signal?.aborted) this.#isCancelled = true;
      if (this.#hasTimedOut(waiter)) waiter.giveUp();
    }
    const [oldest] = this.#waiters;
    if (oldest && oldest.ticks % REPORT_INTERVAL_TICKS === MIN_TIMEOUT_TICKS)
      this.patience?.report(`Waiting for Neo4j to ${oldest.task} (${oldest.ticks} s so far)...`);
  }

  /** Long work waits as long again as it has run, so that a pause of Java's does not cost a large upload. */
  #hasTimedOut({ since }: Waiter): boolean {
    if (this.patience) return this.#isCancelled;
    const ticks = this.#quietTicks ?? 0;
    return ticks >= MIN_TIMEOUT_TICKS && performance.now() - since <= 2 * ticks * TICK_MS;
  }
}

import { ApiError } from './errors.js';
import type { Graph } from './graph/graph.js';
import { statement } from './graph/statements.js';
import type { Keyring } from './sealing/keyring.js';
import { pluralise } from './wording.js';

const WAIT = statement<{ wait: number }>('platform/throttle-wait');
const SETTLE = statement<{ wait: number }>('platform/throttle-record');
const CLEAR = statement('platform/throttle-clear');
const SWEEP = statement<{ swept: number }>('platform/throttle-sweep');

interface Rate {
  limit: number;
  milliseconds: number;
}

/** Counts the events of one `kind` that one `subject` causes. Only a keyed hash of the two is stored. */
export interface Counter extends Rate {
  kind: string;
  subject: string;
  resetsOnSuccess?: boolean;
}

/** Fixed-window rate limits. The counters are in Neo4j, so all instances share them. */
export class RateLimiter {
  constructor(
    private readonly graph: Graph,
    private readonly keyring: Keyring,
  ) {}

  /**
   * Runs `check` unless a counter is at its limit, and counts a result of false as a failure. The counters are
   * locked in the order given, so callers must agree on that order to avoid deadlocks.
   */
  async attempt(limits: Counter[], check: () => Promise<boolean>): Promise<boolean> {
    const counters = limits.map((counter) => this.#parametersOf(counter));
    assertNotBlocked(await this.graph.write(WAIT, { counters }), 'failed attempts');
    const succeeded = await check();
    assertNotBlocked(await this.graph.write(SETTLE, { counters, succeeded }), 'failed attempts');
    return succeeded;
  }

  /** Counts one event, or refuses it when the limit is reached. The refusal reads "too many `kind`". */
  async count(kind: string, subject: string, rate: Rate): Promise<void> {
    assertNotBlocked(await this.#increment({ kind, subject, ...rate }), kind);
  }

  /** True only for the first caller that presents this value within the period. It detects replays. */
  async isFirst(kind: string, value: string, milliseconds: number): Promise<boolean> {
    return (await this.#increment({ kind, subject: value, limit: 1, milliseconds })).length === 0;
  }

  async reset(kind: string, subject: string): Promise<void> {
    await this.graph.write(CLEAR, { id: this.keyring.current.hash(kind, subject) });
  }

  async sweepExpired(): Promise<void> {
    while ((await this.graph.write(SWEEP))[0]?.swept);
  }

  #increment(counter: Counter) {
    return this.graph.write(SETTLE, { counters: [this.#parametersOf(counter)], succeeded: false });
  }

  #parametersOf({ kind, subject, limit, milliseconds, resetsOnSuccess = false }: Counter) {
    return { id: this.keyring.current.hash(kind, subject), limit, milliseconds, resetsOnSuccess };
  }
}

function assertNotBlocked([blocked]: { wait: number }[], what: string): void {
  if (!blocked) return;
  const retryAfter = Math.ceil(blocked.wait / 1000);
  const wait = pluralise(Math.ceil(retryAfter / 60), 'minute');
  throw new ApiError('TOO_MANY_ATTEMPTS', `There have been too many ${what}. Try again in ${wait}.`, {
    retryAfter,
  });
}

import {
  ApiError,
  type AuthSettings,
  counted,
  type Graph,
  type Keyring,
  statement,
} from '../../platform/index.js';
import { nameKey } from '../accounts/account.js';

const WAIT = statement<{ wait: number }>('platform/throttle-wait');
const SETTLE = statement<{ wait: number }>('platform/throttle-settle');
const CLEAR = statement('platform/throttle-clear');
const SWEEP = statement<{ swept: number }>('platform/throttle-sweep');

interface Rate {
  limit: number;
  milliseconds: number;
}

/** Limits guesses at passwords, by name and by address, across all instances. It never asks whether a name exists. */
export class Throttle {
  constructor(
    private readonly graph: Graph,
    private readonly keyring: Keyring,
    private readonly settings: AuthSettings,
  ) {}

  /** Runs `check`, unless there have been too many failures, and counts its outcome. */
  async attempt(username: string, address: string | null, check: () => Promise<boolean>): Promise<boolean> {
    const { lockoutAttempts, lockoutSeconds, failuresPerMinute } = this.settings;
    // Always in this order, so that two attempts cannot each hold the lock that the other needs.
    const counters = [
      {
        id: this.#nameId(username),
        limit: lockoutAttempts,
        milliseconds: lockoutSeconds * 1000,
        forgiving: true,
      },
      {
        id: this.keyring.current.hash('address', address ?? ''),
        limit: failuresPerMinute,
        milliseconds: 60_000,
        forgiving: false,
      },
    ];
    requireNoWait(await this.graph.write(WAIT, { counters }));
    const succeeded = await check();
    requireNoWait(await this.graph.write(SETTLE, { counters, succeeded }));
    return succeeded;
  }

  /** Counts one more of `what` by `whom`, or refuses it when the period has had its share. */
  async count(what: string, whom: string, rate: Rate): Promise<void> {
    requireNoWait(await this.#tally(what, whom, rate), what);
  }

  /** True for just one of all who bring this value within the period. */
  async isFirst(what: string, value: string, milliseconds: number): Promise<boolean> {
    return (await this.#tally(what, value, { limit: 1, milliseconds })).length === 0;
  }

  async unlock(username: string): Promise<void> {
    await this.graph.write(CLEAR, { id: this.#nameId(username) });
  }

  async sweepExpired(): Promise<void> {
    while ((await this.graph.write(SWEEP))[0]?.swept);
  }

  #tally(what: string, whom: string, rate: Rate) {
    const counters = [{ id: this.keyring.current.hash(what, whom), ...rate, forgiving: false }];
    return this.graph.write(SETTLE, { counters, succeeded: false });
  }

  #nameId(username: string): string {
    return this.keyring.current.hash('name', nameKey(username));
  }
}

function requireNoWait([blocked]: { wait: number }[], what = 'failed attempts'): void {
  if (!blocked) return;
  const retryAfter = Math.ceil(blocked.wait / 1000);
  const wait = counted(Math.ceil(retryAfter / 60), 'minute');
  throw new ApiError('TOO_MANY_ATTEMPTS', `There have been too many ${what}. Try again in ${wait}.`, {
    retryAfter,
  });
}

import type { RateLimiter } from '../../platform/index.js';
import { nameKey } from '../accounts/account.js';
import { networkOf } from '../network.js';
import type { AuthSettings } from '../settings.js';

/**
 * Limits password guesses by user name and by IP address. Unknown names are limited in the same way, so a lock-out
 * does not reveal which accounts exist.
 */
export class Lockout {
  constructor(
    private readonly limiter: RateLimiter,
    private readonly settings: AuthSettings,
  ) {}

  /** Runs `check`, unless there have been too many failures, and counts its outcome. */
  attempt(username: string, address: string | null, check: () => Promise<boolean>): Promise<boolean> {
    const { lockoutAttempts, lockoutSeconds, failuresPerMinute } = this.settings;
    const byName = {
      kind: 'name',
      subject: nameKey(username),
      limit: lockoutAttempts,
      milliseconds: lockoutSeconds * 1000,
      resetsOnSuccess: true,
    };
    const byAddress = {
      kind: 'address',
      subject: networkOf(address),
      limit: failuresPerMinute,
      milliseconds: 60_000,
    };
    return this.limiter.attempt([byName, byAddress], check);
  }

  unlock(username: string): Promise<void> {
    return this.limiter.reset('name', nameKey(username));
  }
}

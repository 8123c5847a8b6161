// Bounds the guessing of one factor. Each partner has its own count, so none can lock a person out of the others.
import { hasPassed } from '../../protocol/index.js';

/** One partner's failures with one factor of one person. The functions here change it in place. */
export interface Failures {
  count: number;
  /** How often they have led to a lock. */
  locks: number;
  lockedUntil?: string;
  lastAt?: number;
}

const DAY_SECONDS = 86_400;
/** The longest lock is a day, so waiting for the failures to be forgotten gains a guesser nothing. */
const FORGOTTEN_AFTER_MS = 7 * DAY_SECONDS * 1000;

export const secondsFromNow = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString();

export function failuresOf(
  state: { failures?: Partial<Record<string, Failures>> },
  factor: 'otp' | 'pwd' | 'demo',
  partnerId: string,
): Failures {
  const failures = ((state.failures ??= {})[`${factor} ${partnerId}`] ??= { count: 0, locks: 0 });
  if (Date.now() - (failures.lastAt ?? Infinity) > FORGOTTEN_AFTER_MS) forget(failures);
  return failures;
}

export function lockedUntil(failures: Failures): string | undefined {
  return failures.lockedUntil && !hasPassed(failures.lockedUntil) ? failures.lockedUntil : undefined;
}

/** Each lock lasts twice as long as the one before. */
export function countFailure(
  failures: Failures,
  { tries, lockSeconds }: { tries: number; lockSeconds: number },
): void {
  failures.lastAt = Date.now();
  if ((failures.count += 1) < tries) return;
  failures.lockedUntil = secondsFromNow(Math.min(DAY_SECONDS, lockSeconds * 2 ** failures.locks));
  failures.locks += 1;
  failures.count = 0;
}

export function forget(failures: Failures): void {
  Object.assign(failures, { count: 0, locks: 0, lastAt: undefined });
}

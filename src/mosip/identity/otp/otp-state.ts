import { timingSafeEqual } from 'node:crypto';
import { pluralise } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import { fail, IdaError } from '../errors.js';
import type { OtpSettings } from '../settings.js';

/** Who asked for an OTP, and under which transaction. */
export interface Asking {
  transactionId: string;
  idType: string;
  /** Empty for an internal request. */
  partnerId: string;
}

/** One person's OTPs. The functions here change it in place. */
export interface OtpState {
  requests: (Asking & { at: number })[];
  /** The one that the last request made, until it is used. */
  live?: { otp: string; expiresAt: string };
  failures: number;
  lockedUntil?: string;
}

const REQUESTS_KEPT = 100;

export const secondsFromNow = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString();

/** Makes `otp` the live one, in place of any other. */
export function startOtp(state: OtpState, settings: OtpSettings, asking: Asking, otp: string): void {
  requireUnlocked(state, 'OTA-006');
  const since = Date.now() - settings.requestSeconds * 1000;
  if (state.requests.filter(({ at }) => at > since).length >= settings.requests) {
    const limit = `${pluralise(settings.requests, 'OTP')} in ${pluralise(settings.requestSeconds, 'second')}`;
    fail('OTA-001', `The person has been sent the most that is allowed: ${limit}.`, 'Wait, and ask again.');
  }
  state.requests = [...state.requests, { ...asking, at: Date.now() }].slice(-REQUESTS_KEPT);
  state.live = { otp, expiresAt: secondsFromNow(settings.seconds) };
  state.failures = 0;
}

/** Uses the OTP up, or says why not. A wrong one is counted, so the state must be kept either way. */
export function useOtp(state: OtpState, settings: OtpSettings, asking: Asking, otp: string): void {
  requireUnlocked(state, 'OTA-007');
  const asked = state.requests.filter(({ transactionId }) => transactionId === asking.transactionId);
  const ofType = asked.filter(({ idType }) => idType === asking.idType);
  const own = ofType.findLast(({ partnerId }) => partnerId === asking.partnerId);
  if (asked.length === 0) fail('OTA-005', 'No OTP was asked for this person under this transaction id.');
  if (ofType.length === 0) fail('OTA-010', 'The OTP was asked for with another type of id.');
  if (!own) fail('OTA-011', 'The OTP was asked for by another partner.');
  const { live } = state;
  if (!live || own !== state.requests.at(-1))
    fail('OTA-012', 'The OTP has been used, or replaced by a newer one.', ASK_AGAIN);
  const [given, expected] = [Buffer.from(otp), Buffer.from(live.otp)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    throw countFailure(state, settings);
  if (hasPassed(live.expiresAt)) fail('OTA-003', 'The OTP has expired.', ASK_AGAIN);
  [state.live, state.failures] = [undefined, 0];
}

const ASK_AGAIN = 'Ask for a new OTP.';

function countFailure(state: OtpState, { tries, lockSeconds }: OtpSettings): IdaError {
  if ((state.failures += 1) < tries)
    return new IdaError('OTA-004', 'The OTP is wrong.', 'Try again with the right OTP.');
  [state.live, state.failures, state.lockedUntil] = [undefined, 0, secondsFromNow(lockSeconds)];
  return locked(state.lockedUntil, 'OTA-007');
}

function requireUnlocked({ lockedUntil }: OtpState, formerCode: string): void {
  if (lockedUntil && !hasPassed(lockedUntil)) throw locked(lockedUntil, formerCode);
}

const locked = (until: string, formerCode: string) =>
  new IdaError(
    'OTA-013',
    'OTPs are locked for this person, after too many wrong ones.',
    `Try again after ${until}.`,
    formerCode,
  );

import { timingSafeEqual } from 'node:crypto';
import { pluralise } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import { fail, IdaError } from '../errors.js';
import type { OtpSettings } from '../settings.js';

/** Who requested an OTP, and in which transaction. The OTP is valid only in the same context. */
export interface OtpContext {
  transactionId: string;
  idType: string;
  /** Empty for an internal request. */
  partnerId: string;
}

/** One person's OTPs. The functions here change it in place. */
export interface OtpState {
  requests: (OtpContext & { at: number })[];
  /** The OTP of the latest request, until it is used. */
  live?: { otp: string; expiresAt: string };
  failures: number;
  lockedUntil?: string;
}

const MAX_STORED_REQUESTS = 100;

export const secondsFromNow = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString();

/** Makes `otp` the person's only valid OTP, unless OTPs are locked or too many have been requested. */
export function startOtp(state: OtpState, settings: OtpSettings, context: OtpContext, otp: string): void {
  assertUnlocked(state, 'OTA-006');
  const since = Date.now() - settings.requestSeconds * 1000;
  if (state.requests.filter(({ at }) => at > since).length >= settings.requests) {
    const limit = `${pluralise(settings.requests, 'OTP')} in ${pluralise(settings.requestSeconds, 'second')}`;
    fail('OTA-001', `The person has been sent the maximum of ${limit}.`, 'Wait, and request another.');
  }
  state.requests = [...state.requests, { ...context, at: Date.now() }].slice(-MAX_STORED_REQUESTS);
  state.live = { otp, expiresAt: secondsFromNow(settings.seconds) };
  state.failures = 0;
}

/** Consumes the OTP, or throws. A wrong OTP is counted in `state`, so the caller must save the state in both cases. */
export function useOtp(state: OtpState, settings: OtpSettings, context: OtpContext, otp: string): void {
  assertUnlocked(state, 'OTA-007');
  const ofTransaction = state.requests.filter(({ transactionId }) => transactionId === context.transactionId);
  const ofType = ofTransaction.filter(({ idType }) => idType === context.idType);
  const own = ofType.findLast(({ partnerId }) => partnerId === context.partnerId);
  if (ofTransaction.length === 0)
    fail('OTA-005', 'No OTP was requested for this person under this transaction id.');
  if (ofType.length === 0) fail('OTA-010', 'The OTP was requested with another type of id.');
  if (!own) fail('OTA-011', 'The OTP was requested by another partner.');
  const { live } = state;
  if (!live || own !== state.requests.at(-1))
    fail('OTA-012', 'The OTP has been used, or replaced by a newer one.', REQUEST_AGAIN);
  const given = Buffer.from(otp);
  const expected = Buffer.from(live.otp);
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    throw countFailure(state, settings);
  if (hasPassed(live.expiresAt)) fail('OTA-003', 'The OTP has expired.', REQUEST_AGAIN);
  state.live = undefined;
  state.failures = 0;
}

const REQUEST_AGAIN = 'Request a new OTP.';

function countFailure(state: OtpState, { tries, lockSeconds }: OtpSettings): IdaError {
  if ((state.failures += 1) < tries)
    return new IdaError('OTA-004', 'The OTP is wrong.', 'Try again with the right OTP.');
  state.live = undefined;
  state.failures = 0;
  state.lockedUntil = secondsFromNow(lockSeconds);
  return lockedError(state.lockedUntil, 'OTA-007');
}

function assertUnlocked({ lockedUntil }: OtpState, legacyCode: string): void {
  if (lockedUntil && !hasPassed(lockedUntil)) throw lockedError(lockedUntil, legacyCode);
}

const lockedError = (until: string, legacyCode: string) =>
  new IdaError(
    'OTA-013',
    'OTPs are locked for this person, after too many failed attempts.',
    `Try again after ${until}.`,
    legacyCode,
  );

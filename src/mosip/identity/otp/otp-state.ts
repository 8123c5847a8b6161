import { timingSafeEqual } from 'node:crypto';
import { pluralise } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import {
  countFailure,
  type Failures,
  forget,
  lockedUntil,
  secondsFromNow,
} from '../authentication/lockout.js';
import { fail } from '../errors.js';
import { type Person, plainText } from '../people/person.js';
import type { OtpSettings } from '../settings.js';

/** Who requested an OTP, and in which transaction. The OTP is valid only in the same context. */
export interface OtpContext {
  transactionId: string;
  idType: string;
  /** Empty for an internal request. */
  partnerId: string;
}

interface OtpRequest extends OtpContext {
  at: number;
  /** Only a partner's latest request has it, until it is used. `sentTo` gives the address on each channel. */
  live?: { otp: string; expiresAt: string; sentTo: Record<string, string> };
}

/** One person's OTPs. The functions here change it in place. */
export interface OtpState {
  requests: OtpRequest[];
}

/** The state that one request works on. `failures` are those of its partner. */
export interface OtpSession {
  state: OtpState;
  failures: Failures;
  settings: OtpSettings;
  context: OtpContext;
}

const MAX_STORED_REQUESTS = 100;
const REQUEST_AGAIN = 'Request a new OTP.';

/** Makes `otp` the person's only valid OTP for this partner, unless it is locked out or has requested too many. */
export function startOtp(
  { state, failures, settings, context }: OtpSession,
  otp: string,
  sentTo: Record<string, string>,
): void {
  assertUnlocked(failures, 'OTA-006');
  const since = Date.now() - settings.requestSeconds * 1000;
  const own = state.requests.filter(({ partnerId }) => partnerId === context.partnerId);
  if (own.filter(({ at }) => at > since).length >= settings.requests) {
    const limit = `${pluralise(settings.requests, 'OTP')} in ${pluralise(settings.requestSeconds, 'second')}`;
    fail('OTA-001', `The person has been sent the maximum of ${limit}.`, 'Wait, and request another.');
  }
  for (const request of own) delete request.live;
  const live = { otp, expiresAt: secondsFromNow(settings.seconds), sentTo };
  // A full list loses this partner's oldest request, so that it cannot push out another's.
  const dropped =
    state.requests.length < MAX_STORED_REQUESTS
      ? undefined
      : (own.at(-settings.requests - 1) ?? state.requests[0]);
  state.requests = [
    ...state.requests.filter((request) => request !== dropped),
    { ...context, at: Date.now(), live },
  ];
}

/** Consumes the OTP, or throws. A wrong OTP is counted, so the caller must save the state in both cases. */
export function useOtp(
  { state, failures, settings, context }: OtpSession,
  otp: string,
  person: Person,
): void {
  assertUnlocked(failures, 'OTA-007');
  const ofTransaction = state.requests.filter(({ transactionId }) => transactionId === context.transactionId);
  const ofType = ofTransaction.filter(({ idType }) => idType === context.idType);
  const own = ofType.findLast(({ partnerId }) => partnerId === context.partnerId);
  if (ofTransaction.length === 0)
    fail('OTA-005', 'No OTP was requested for this person under this transaction id.');
  if (ofType.length === 0) fail('OTA-010', 'The OTP was requested with another type of id.');
  if (!own) fail('OTA-011', 'The OTP was requested by another partner.');
  const { live } = own;
  if (!live) fail('OTA-012', 'The OTP has been used, or replaced by a newer one.', REQUEST_AGAIN);
  if (Object.entries(live.sentTo).some(([channel, address]) => plainText(person, channel) !== address)) {
    delete own.live;
    fail('OTA-012', 'The phone or address that the OTP was sent to has been changed.', REQUEST_AGAIN);
  }
  const given = Buffer.from(otp);
  const expected = Buffer.from(live.otp);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    countFailure(failures, settings);
    if (lockedUntil(failures)) delete own.live;
    assertUnlocked(failures, 'OTA-007');
    fail('OTA-004', 'The OTP is wrong.', 'Try again with the right OTP.');
  }
  if (hasPassed(live.expiresAt)) fail('OTA-003', 'The OTP has expired.', REQUEST_AGAIN);
  delete own.live;
  forget(failures);
}

function assertUnlocked(failures: Failures, legacyCode: string): void {
  const until = lockedUntil(failures);
  if (until)
    fail(
      'OTA-013',
      'OTPs are locked for this person, after too many failed attempts.',
      `Try again after ${until}.`,
      legacyCode,
    );
}

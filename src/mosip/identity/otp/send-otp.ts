import { unique } from '../../../platform/index.js';
import { randomDigits } from '../../protocol/index.js';
import {
  assertMinimumAge,
  type Attempt,
  otpSessionOf,
  runAttempt,
  withPersonLock,
} from '../authentication/attempt.js';
import { fail, invalid } from '../errors.js';
import { plainText } from '../people/person.js';
import type { Services } from '../services.js';
import { type Channel, CHANNELS } from './message-sender.js';
import { maskedEmail, maskedPhone, otpMessage } from './messages.js';
import { startOtp } from './otp-state.js';

const OTP_DIGITS = 6;

export function channelNamed(name: string): Channel | undefined {
  return CHANNELS.find((channel) => channel === name.trim().toLowerCase());
}

/** Returns the requested channels that Cadre is configured to send by, and throws if there are none. */
export function readChannels(
  { messageSender }: Services,
  names: readonly string[] | null | undefined,
  field: string,
): Channel[] {
  if (!names?.length) fail('OTA-008', `${field} must name a channel: email, phone or both.`);
  const requested = unique(
    names.map((name) => channelNamed(name) ?? invalid(field, 'may hold only email and phone')),
  );
  const supported = requested.filter((channel) => messageSender.supports(channel));
  return supported.length > 0
    ? supported
    : fail('OTA-009', `Cadre is not set up to send by ${requested.join(' or ')}.`);
}

/** Succeeds if at least one channel accepts the OTP. The result has masked addresses for those channels only. */
export function sendOtp(services: Services, attempt: Attempt, requested: Channel[]) {
  return runAttempt(services, attempt, ['OTP-REQUEST'], async (person) => {
    assertMinimumAge(person, 'An OTP');
    const channels = requested.filter((channel) => plainText(person, channel));
    if (channels.length === 0)
      fail(
        'OTA-002',
        `The person has no ${requested.join(' or ')} on record.`,
        'Have one registered, and try again.',
        'MLC-014',
      );
    const otp = randomDigits(OTP_DIGITS);
    const messages = await Promise.all(
      channels.map((channel) => otpMessage(services, person, attempt.id, channel, otp)),
    );
    await withPersonLock(services, person, (state) => {
      startOtp(
        otpSessionOf(services, attempt, state),
        otp,
        Object.fromEntries(channels.map((channel) => [channel, plainText(person, channel) ?? ''])),
      );
    });
    const accepted = await Promise.all(messages.map((message) => services.messageSender.send(message)));
    const sent = messages.filter((_, index) => accepted[index]);
    if (sent.length === 0)
      fail(
        'OTA-002',
        `The delivery service for ${channels.join(' and ')} did not accept the OTP.`,
        'Try again later.',
      );
    const masked = (wanted: Channel, mask: (to: string) => string) =>
      sent.filter(({ channel }) => channel === wanted).map(({ to }) => mask(to))[0] ?? null;
    return { maskedMobile: masked('phone', maskedPhone), maskedEmail: masked('email', maskedEmail) };
  });
}

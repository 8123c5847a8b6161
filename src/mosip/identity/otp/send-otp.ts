import { unique } from '../../../platform/index.js';
import { randomDigits } from '../../protocol/index.js';
import { askingOf, type Attempt, attempted, requireOfAge, whileHeld } from '../authentication/attempt.js';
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

/** Those of the channels asked for that Cadre can send by. */
export function readChannels(
  { couriers }: Services,
  names: readonly string[] | null | undefined,
  field: string,
): Channel[] {
  if (!names?.length) fail('OTA-008', `${field} must name a channel: email, phone or both.`);
  const asked = unique(
    names.map((name) => channelNamed(name) ?? invalid(field, 'may hold only email and phone')),
  );
  const served = asked.filter((channel) => couriers.serves(channel));
  return served.length > 0
    ? served
    : fail('OTA-009', `Cadre is not set up to send by ${asked.join(' or ')}.`);
}

/** Succeeds when the OTP has left by at least one channel, and tells of just those. */
export function sendOtp(services: Services, attempt: Attempt, asked: Channel[]) {
  return attempted(services, attempt, ['OTP-REQUEST'], async (person) => {
    requireOfAge(person, 'An OTP');
    const channels = asked.filter((channel) => plainText(person, channel));
    if (channels.length === 0)
      fail(
        'OTA-002',
        `The person has no ${asked.join(' or ')} on record.`,
        'Have one registered, and ask again.',
        'MLC-014',
      );
    const otp = randomDigits(OTP_DIGITS);
    const messages = await Promise.all(
      channels.map((channel) => otpMessage(services, person, attempt.id, channel, otp)),
    );
    await whileHeld(services, person, (state) => {
      startOtp((state.otp ??= { requests: [], failures: 0 }), services.settings.otp, askingOf(attempt), otp);
    });
    const taken = await Promise.all(messages.map((message) => services.couriers.send(message)));
    const sent = messages.filter((_, index) => taken[index]);
    if (sent.length === 0)
      fail(
        'OTA-002',
        `The service that sends by ${channels.join(' and ')} did not take the OTP.`,
        'Ask again later.',
      );
    const masked = (wanted: Channel, mask: (to: string) => string) =>
      sent.filter(({ channel }) => channel === wanted).map(({ to }) => mask(to))[0] ?? null;
    return { maskedMobile: masked('phone', maskedPhone), maskedEmail: masked('email', maskedEmail) };
  });
}

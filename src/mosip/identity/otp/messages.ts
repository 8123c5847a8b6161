import { isSameLanguage, now } from '../../protocol/index.js';
import type { Id } from '../people/find.js';
import { isLocalised, type Person, plainText } from '../people/person.js';
import type { Services } from '../services.js';
import type { Channel, Message } from './message-sender.js';

const DEFAULT_TEXT =
  'Your one-time password is $otp. It works once, within $validTime minutes. Tell it to nobody else.';

/** The codes of the template types, as in MOSIP's own master data. */
const TEMPLATES = {
  phone: 'ida-auth-otp-sms-template',
  email: 'ida-auth-otp-email-content-template',
  subject: 'ida-auth-otp-email-subject-template',
};

/** Matches the placeholders of a Velocity template: `$name`, `$!name` and `${name}`. */
const PLACEHOLDER = /\$!?(?:\{(\w+)\}|(\w+))/g;

export const maskedPhone = (phone: string) => {
  const hidden = Math.floor(phone.length / 2) + 1;
  return 'X'.repeat(Math.min(hidden, phone.length)) + phone.slice(hidden);
};

export const maskedEmail = (email: string) =>
  email.replace(/^.*(?=@)/su, (local) =>
    Array.from(local, (letter, index) => (index % 3 === 2 ? letter : 'X')).join(''),
  );

/** Builds the message from master data's templates, in the person's language where a template exists in it. */
export async function otpMessage(
  { masterData, settings }: Services,
  person: Person,
  id: Id,
  channel: Channel,
  otp: string,
): Promise<Message> {
  const names = isLocalised(person.identity.fullName) ? person.identity.fullName : [];
  const language = plainText(person, 'preferredLang') ?? names[0]?.language ?? masterData.primaryLanguage;
  const values = new Map([
    ['otp', otp],
    [
      'name',
      names.find((name) => isSameLanguage(name.language, language))?.value ??
        plainText(person, 'fullName') ??
        '',
    ],
    ...names.map((name) => [`name_${name.language}`, name.value] as const),
    ['idvid', maskedPhone(id.value)],
    ['idvidType', id.type],
    ['validTime', String(Math.ceil(settings.otp.seconds / 60))],
    ['date', now().slice(0, 10)],
    ['time', `${now().slice(11, 19)} UTC`],
  ]);
  const render = (template: string) =>
    template.replace(PLACEHOLDER, (placeholder, braced?: string, bare?: string) => {
      const name = braced ?? bare ?? '';
      return (
        values.get(name) ??
        (name.startsWith('name_') ? values.get('name') : undefined) ??
        (placeholder.startsWith('$!') ? '' : placeholder)
      );
    });
  const text = render((await masterData.template(TEMPLATES[channel], language)) ?? '');
  const subject =
    channel === 'email'
      ? ((await masterData.template(TEMPLATES.subject, language)) ?? 'Your one-time password')
      : '';
  return {
    channel,
    to: plainText(person, channel) ?? '',
    subject: render(subject),
    text: text.includes(otp) ? text : render(DEFAULT_TEXT),
  };
}

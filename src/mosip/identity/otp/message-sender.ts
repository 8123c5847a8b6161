import { codeOf, type Logger } from '../../../platform/index.js';
import { now } from '../../protocol/index.js';
import { type DeliverySettings, isLoopback } from '../settings.js';

export const CHANNELS = ['email', 'phone'] as const;

export type Channel = (typeof CHANNELS)[number];

export interface Message {
  channel: Channel;
  to: string;
  subject: string;
  text: string;
}

type Transport = (message: Message) => Promise<void>;

const TIMEOUT_MS = 10_000;
const OUTBOX_SIZE = 100;

/** Delivers messages by SMTP, through an SMS gateway, or to the in-memory outbox. */
export class MessageSender {
  /** The most recent messages, newest first, or undefined when the outbox is off. */
  readonly outbox: (Message & { at: string })[] | undefined;
  readonly #byChannel: Partial<Record<Channel, Transport>>;

  constructor(
    { smtp, sms, outbox }: DeliverySettings,
    private readonly logger: Logger,
  ) {
    const stored: MessageSender['outbox'] = outbox ? [] : undefined;
    const toOutbox =
      stored &&
      ((message: Message) => {
        stored.length = Math.min(stored.unshift({ ...message, at: now() }), OUTBOX_SIZE);
        return Promise.resolve();
      });
    this.outbox = stored;
    this.#byChannel = {
      email: smtp ? smtpTransport(smtp) : toOutbox,
      phone: sms ? smsTransport(sms) : toOutbox,
    };
  }

  supports(channel: Channel): boolean {
    return this.#byChannel[channel] !== undefined;
  }

  /** Returns whether the delivery service accepted the message. */
  async send(message: Message): Promise<boolean> {
    try {
      await this.#byChannel[message.channel]?.(message);
      return this.supports(message.channel);
    } catch (error) {
      // The error's message is not logged, because a server's rejection can quote the recipient's address.
      const { name, code, responseCode, cause } = error as Error & { code?: unknown; responseCode?: number };
      this.logger.warn(
        { channel: message.channel, reason: codeOf(cause) ?? code ?? name, responseCode },
        'an OTP could not be sent',
      );
      return false;
    }
  }
}

function smtpTransport({ url, from }: NonNullable<DeliverySettings['smtp']>): Transport {
  const isRemote = !isLoopback(new URL(url).hostname);
  const options = {
    url,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
    dnsTimeout: TIMEOUT_MS,
    // Without this, Nodemailer falls back to an unencrypted connection.
    requireTLS: isRemote,
    // Nodemailer upgrades to TLS whenever it is offered, and a relay on this machine has a self-signed certificate.
    tls: { rejectUnauthorized: isRemote },
  };
  return async ({ to, subject, text }) => {
    const { createTransport } = await import('nodemailer');
    // The recipient is passed as an object, so that a comma in the address cannot split it into two recipients.
    await createTransport(options).sendMail({ from, to: { name: '', address: to }, subject, text });
  };
}

function smsTransport({ url, authorization, body }: NonNullable<DeliverySettings['sms']>): Transport {
  const isJson = /^[[{]/.test(body);
  const escaped = (text: string) => (isJson ? JSON.stringify(text).slice(1, -1) : encodeURIComponent(text));
  const headers = {
    'Content-Type': isJson ? 'application/json' : 'application/x-www-form-urlencoded',
    ...(authorization && { Authorization: authorization }),
  };
  return async ({ to, text }) => {
    const response = await fetch(url, {
      method: 'POST',
      headers,
      body: body.replace(/\$(to|message)/g, (placeholder) => escaped(placeholder === '$to' ? to : text)),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
    if (!response.ok) throw Object.assign(new Error(), { code: 'refused', responseCode: response.status });
  };
}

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

type Courier = (message: Message) => Promise<void>;

const TIME_LIMIT_MS = 10_000;
const OUTBOX_SIZE = 100;

/** The ways by which a message leaves. */
export class Couriers {
  /** Newest first. Undefined when it is switched off. */
  readonly outbox: (Message & { at: string })[] | undefined;
  readonly #byChannel: Partial<Record<Channel, Courier>>;

  constructor(
    { smtp, sms, outbox }: DeliverySettings,
    private readonly logger: Logger,
  ) {
    const kept: Couriers['outbox'] = outbox ? [] : undefined;
    const keep =
      kept &&
      ((message: Message) => {
        kept.length = Math.min(kept.unshift({ ...message, at: now() }), OUTBOX_SIZE);
        return Promise.resolve();
      });
    this.outbox = kept;
    this.#byChannel = { email: smtp ? bySmtp(smtp) : keep, phone: sms ? byGateway(sms) : keep };
  }

  serves(channel: Channel): boolean {
    return this.#byChannel[channel] !== undefined;
  }

  /** Whether the service took it. */
  async send(message: Message): Promise<boolean> {
    try {
      await this.#byChannel[message.channel]?.(message);
      return this.serves(message.channel);
    } catch (error) {
      // Not its message: a server's refusal repeats the address.
      const { name, code, responseCode, cause } = error as Error & { code?: unknown; responseCode?: number };
      this.logger.warn(
        { channel: message.channel, reason: codeOf(cause) ?? code ?? name, responseCode },
        'an OTP could not be sent',
      );
      return false;
    }
  }
}

function bySmtp({ url, from }: NonNullable<DeliverySettings['smtp']>): Courier {
  const isRemote = !isLoopback(new URL(url).hostname);
  const options = {
    url,
    ...{ connectionTimeout: TIME_LIMIT_MS, greetingTimeout: TIME_LIMIT_MS },
    ...{ socketTimeout: TIME_LIMIT_MS, dnsTimeout: TIME_LIMIT_MS },
    // By itself, Nodemailer falls back to plain text.
    requireTLS: isRemote,
    // It takes up any offer of TLS, and a relay on this machine has a certificate of its own making.
    tls: { rejectUnauthorized: isRemote },
  };
  return async ({ to, subject, text }) => {
    const { createTransport } = await import('nodemailer');
    // As an object, so that a comma in the address cannot make it two.
    await createTransport(options).sendMail({ from, to: { name: '', address: to }, subject, text });
  };
}

function byGateway({ url, authorization, body }: NonNullable<DeliverySettings['sms']>): Courier {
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
      body: body.replace(/\$(to|message)/g, (gap) => escaped(gap === '$to' ? to : text)),
      redirect: 'error',
      signal: AbortSignal.timeout(TIME_LIMIT_MS),
    });
    await response.body?.cancel();
    if (!response.ok) throw Object.assign(new Error(), { code: 'refused', responseCode: response.status });
  };
}

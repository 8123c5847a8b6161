import { isIP } from 'node:net';
import type { SettingsReader } from '../../platform/index.js';
import { type Period, periodSetting } from '../protocol/index.js';

export interface OtpSettings {
  seconds: number;
  requests: number;
  requestSeconds: number;
  /** How many wrong OTPs, or wrong passwords, lock that factor for one person and one partner. */
  tries: number;
  lockSeconds: number;
}

export interface DeliverySettings {
  smtp: { url: string; from: string } | undefined;
  sms: { url: string; authorization: string | undefined; body: string } | undefined;
  /** Whether messages are kept in memory when their channel has no delivery service. */
  outbox: boolean;
}

export interface EsignetSettings {
  host: string;
  port: number;
  issuer: string;
  signing: 'RS256' | 'PS256' | 'none';
  tokenSeconds: number;
}

export interface IdentitySettings {
  schemaFile: string | undefined;
  idTypes: string[];
  /** The values that a request's `domainUri` may have. An empty list allows any. */
  domainUris: string[];
  requestSeconds: number;
  historyRetention: Period;
  otp: OtpSettings;
  demographicTries: number;
  delivery: DeliverySettings;
  biosdkUrl: string | undefined;
  esignet: EsignetSettings | undefined;
}

const ID_TYPES = ['UIN', 'VID', 'HANDLE'];
const DAY = 86_400;

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host) || (isIP(host) === 4 && host.startsWith('127.'));
}

export function identitySettingsOf(read: SettingsReader): IdentitySettings {
  const idTypes = read.list('CADRE_IDENTITY_ID_TYPES', `some of ${ID_TYPES.join(', ')}`, (text) =>
    ID_TYPES.find((type) => type === text.toUpperCase()),
  );
  return {
    schemaFile: read.text('CADRE_IDENTITY_SCHEMA'),
    idTypes: idTypes.length > 0 ? idTypes : ID_TYPES,
    domainUris: read.list('CADRE_IDENTITY_DOMAIN_URIS', 'addresses', (text) => text.toLowerCase()),
    requestSeconds: read.integer('CADRE_IDENTITY_REQUEST_SECONDS', 1, 3600) ?? 60,
    historyRetention: periodSetting(read, 'CADRE_IDENTITY_HISTORY_KEPT', '5 years'),
    otp: {
      seconds: read.integer('CADRE_OTP_SECONDS', 1, 3600) ?? 180,
      requests: read.integer('CADRE_OTP_REQUESTS', 1, 100) ?? 3,
      requestSeconds: read.integer('CADRE_OTP_REQUEST_SECONDS', 1, DAY) ?? 180,
      tries: read.integer('CADRE_OTP_TRIES', 1, 100) ?? 5,
      lockSeconds: read.integer('CADRE_OTP_LOCK_SECONDS', 1, DAY) ?? 1800,
    },
    demographicTries: read.integer('CADRE_DEMOGRAPHIC_TRIES', 1, 1000) ?? 10,
    delivery: { smtp: smtpOf(read), sms: smsOf(read), outbox: outboxOf(read) },
    biosdkUrl: read.url('CADRE_BIOSDK_URL', ['http', 'https']),
    esignet: esignetOf(read),
  };
}

/** The values that each option may have for a server on another machine. */
const STRICT_TLS = new Map([
  ['requireTLS', ['true', '1']],
  ['ignoreTLS', ['false', '0']],
  ['opportunisticTLS', ['false', '0']],
  ['tls.rejectUnauthorized', ['true', '1']],
]);

function smtpOf(read: SettingsReader): DeliverySettings['smtp'] {
  const url = read.parsed('CADRE_SMTP_URL', 'an address such as smtp://user:password@host:587', (text) =>
    /^smtps?:\/\/./.test(text) && URL.canParse(text) ? text : undefined,
  );
  if (url === undefined) return undefined;
  const { hostname, searchParams } = new URL(url);
  // Nodemailer lets the options in an address override all others. `service` replaces the host itself.
  const unsafe = [...searchParams].find(
    ([name, value]) =>
      name === 'service' || (!isLoopback(hostname) && STRICT_TLS.get(name)?.includes(value) === false),
  );
  if (unsafe)
    read.problems.push(
      `CADRE_SMTP_URL must not set ${unsafe[0]}: mail to another machine always uses verified TLS`,
    );
  read.require('CADRE_MAIL_FROM', 'with CADRE_SMTP_URL');
  return { url, from: read.text('CADRE_MAIL_FROM') ?? '' };
}

function smsOf(read: SettingsReader): DeliverySettings['sms'] {
  const url = read.url('CADRE_SMS_URL', ['http', 'https']);
  const body = read.parsed('CADRE_SMS_BODY', 'JSON or a form that holds $to and $message', (text) =>
    text.includes('$to') && text.includes('$message') ? text : undefined,
  );
  if (url === undefined) return undefined;
  return {
    url,
    authorization: read.text('CADRE_SMS_AUTHORIZATION'),
    body: body ?? '{"to": "$to", "message": "$message"}',
  };
}

function outboxOf(read: SettingsReader): boolean {
  const requested = read.flag('CADRE_OTP_OUTBOX');
  const isLocal = isLoopback(read.text('HOST') ?? 'localhost');
  if (requested && !isLocal)
    read.problems.push('CADRE_OTP_OUTBOX is for trying Cadre out, and needs a loopback HOST');
  return requested ?? (isLocal && read.text('CADRE_SEED')?.toLowerCase() === 'sample');
}

function esignetOf(read: SettingsReader): EsignetSettings | undefined {
  const port = read.integer('CADRE_ESIGNET_PORT', 0, 65535);
  if (port === undefined) return undefined;
  read.require('CADRE_ESIGNET_ISSUER', 'with CADRE_ESIGNET_PORT');
  const signing = read.parsed('CADRE_ESIGNET_SIGNING', 'RS256, PS256 or none', (text) =>
    (['RS256', 'PS256', 'none'] as const).find((name) => name.toLowerCase() === text.toLowerCase()),
  );
  return {
    host: read.text('CADRE_ESIGNET_HOST') ?? '127.0.0.1',
    port,
    issuer: read.url('CADRE_ESIGNET_ISSUER', ['https', 'http']) ?? '',
    signing: signing ?? 'RS256',
    tokenSeconds: read.integer('CADRE_ESIGNET_TOKEN_SECONDS', 1, 3600) ?? 180,
  };
}

import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { parseEnv } from 'node:util';
import type { Environment, SettingsReader } from './settings-reader.js';

export interface Neo4jAddress {
  uri: string;
  username: string;
  password: string;
  database: string;
  browserUrl?: string;
}

export interface MeilisearchAddress {
  url: string;
  key: string | undefined;
}

/** The addresses of a running registry's engines, and the key that its records are sealed with. */
export interface EngineAddresses {
  neo4j: Neo4jAddress;
  meilisearch: MeilisearchAddress | undefined;
  secretKey: string;
}

export interface PlatformSettings {
  host: string;
  port: number;
  neo4j: Neo4jAddress | 'local';
  meilisearch: MeilisearchAddress | 'local' | 'off';
  seed: 'sample' | 'none';
  /** The secret from which all keys are derived. With a local Neo4j it may be unset, and one is then generated. */
  secretKey: string | undefined;
  previousSecretKeys: string[];
  allowedOrigins: string[];
  trustedProxies: string[];
  requestTimeoutSeconds: number;
  cacheMegabytes: number;
  logLevel: string;
}

const BOLT_SCHEMES = ['neo4j', 'neo4j+s', 'neo4j+ssc', 'bolt', 'bolt+s', 'bolt+ssc'];

/** Merges the working directory's `.env` file with the process's environment, which takes precedence. */
export function readEnvironment(): Environment {
  const fromFile = existsSync('.env') ? parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, '')) : {};
  return { ...fromFile, ...process.env };
}

export function platformSettingsOf(read: SettingsReader): PlatformSettings {
  return {
    host: read.text('HOST') ?? '127.0.0.1',
    port: read.integer('PORT', 0, 65535) ?? 8082,
    neo4j: neo4jOf(read),
    meilisearch: meilisearchOf(read),
    seed: read.choice('CADRE_SEED', ['sample', 'none']) ?? 'none',
    ...secretKeysOf(read),
    allowedOrigins: read.list('CADRE_ALLOWED_ORIGINS', 'origins such as https://portal.example', originOf),
    trustedProxies: read.list('CADRE_TRUSTED_PROXIES', 'IP addresses or ranges such as 10.0.0.0/8', proxyOf),
    requestTimeoutSeconds: read.integer('CADRE_REQUEST_TIMEOUT_SECONDS', 1, 3600) ?? 300,
    cacheMegabytes: read.integer('CADRE_ANSWER_CACHE_MB', 1, 65_536) ?? 64,
    logLevel: read.choice('CADRE_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent']) ?? 'info',
  };
}

function neo4jOf(read: SettingsReader): PlatformSettings['neo4j'] {
  if (read.text('NEO4J_URI') === undefined) return 'local';
  return {
    uri: read.url('NEO4J_URI', BOLT_SCHEMES) ?? '',
    username: read.text('NEO4J_USERNAME') ?? 'neo4j',
    password: read.secret('NEO4J_PASSWORD') ?? '',
    database: read.text('NEO4J_DATABASE') ?? 'neo4j',
    browserUrl: read.url('NEO4J_BROWSER_URL', ['http', 'https']),
  };
}

function meilisearchOf(read: SettingsReader): PlatformSettings['meilisearch'] {
  const url = read.text('MEILI_URL');
  if (url === undefined) return 'local';
  if (url.toLowerCase() === 'off') return 'off';
  return { url: read.url('MEILI_URL', ['http', 'https']) ?? '', key: read.secret('MEILI_MASTER_KEY') };
}

function secretKeysOf(read: SettingsReader): Pick<PlatformSettings, 'secretKey' | 'previousSecretKeys'> {
  const keyOf = (text: string) => (/^[^,]{32,}$/.test(text) ? text : undefined);
  const expected = 'at least 32 random characters without a comma, as `openssl rand -hex 32` gives';
  if (read.text('NEO4J_URI')) read.require('CADRE_SECRET_KEY', `with NEO4J_URI: ${expected}`);
  return {
    secretKey: read.parsed('CADRE_SECRET_KEY', expected, keyOf),
    previousSecretKeys: read.list('CADRE_PREVIOUS_SECRET_KEYS', 'keys of at least 32 characters', keyOf),
  };
}

function originOf(text: string): string | undefined {
  // Apps in a web view have origins such as capacitor://localhost, for which `URL.origin` is "null".
  if (!/^[a-z][a-z\d+.-]*:\/\/[^/*@?#]+\/?$/i.test(text) || !URL.canParse(text)) return undefined;
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

function proxyOf(text: string): string | undefined {
  const [, address = '', bits = 1] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const family = isIP(address);
  return family && Number(bits) >= 1 && Number(bits) <= (family === 4 ? 32 : 128) ? text : undefined;
}

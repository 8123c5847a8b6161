import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { StartupError } from '../errors.js';
import { parseLanguage } from '../language/tags.js';
import { type AuthSettings, authSettingsOf } from '../../access/settings.js';
import { type IdentitySettings, identitySettingsOf } from '../../mosip/identity/settings.js';
import { type PartnerSettings, partnerSettingsOf } from '../../mosip/partners/settings.js';
import { type Environment, SettingsReader } from './settings-reader.js';

export interface Neo4jAddress {
  uri: string;
  username: string;
  password: string;
  database: string;
}

export interface MeilisearchAddress {
  url: string;
  key: string | undefined;
}

export interface Settings {
  host: string;
  port: number;
  neo4j: Neo4jAddress | 'local';
  meilisearch: MeilisearchAddress | 'local' | 'off';
  dataDir: string;
  cacheDir: string | undefined;
  /** For the local Neo4j. */
  javaOptions: string[];
  seed: 'sample' | 'none';
  auth: AuthSettings;
  /** The root of all keys. With a local Neo4j it may be unset, and one is generated. */
  secretKey: string | undefined;
  previousSecretKeys: string[];
  allowedOrigins: string[];
  trustedProxies: string[];
  requestTimeoutSeconds: number;
  graphqlTimeoutSeconds: number;
  cacheMegabytes: number;
  defaultLanguage: string;
  /** How CASE documents and Moodle files name the framework and its owner. */
  framework: { title: string; publisher: string };
  /** Those that run beside the framework. */
  modules: string[];
  /** The languages that master data must have, as MOSIP writes them. The first is the primary one. */
  masterLanguages: [string, ...string[]];
  partners: PartnerSettings;
  identity: IdentitySettings;
  logLevel: string;
}

const MODULES = ['masterdata', 'partners', 'identity'];

const BOLT_SCHEMES = ['neo4j', 'neo4j+s', 'neo4j+ssc', 'bolt', 'bolt+s', 'bolt+ssc'];

/** The process's environment, laid over the `.env` file of the working directory. */
export function readEnvironment(): Environment {
  const fromFile = existsSync('.env') ? parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, '')) : {};
  return { ...fromFile, ...process.env };
}

export function parseSettings(environment: Environment): Settings {
  const read = new SettingsReader(environment);
  const settings: Settings = {
    host: read.text('HOST') ?? '127.0.0.1',
    port: read.integer('PORT', 0, 65535) ?? 8082,
    neo4j: neo4jOf(read),
    meilisearch: meilisearchOf(read),
    dataDir: resolve(read.text('CADRE_DATA_DIR') ?? '.cadre'),
    cacheDir: read.text('CADRE_CACHE_DIR'),
    javaOptions: read.text('CADRE_JAVA_OPTIONS')?.split(/\s+/) ?? [],
    seed: read.choice('CADRE_SEED', ['sample', 'none']) ?? 'none',
    auth: authSettingsOf(read),
    ...secretKeysOf(read),
    allowedOrigins: read.list('CADRE_ALLOWED_ORIGINS', 'origins such as https://portal.example', originOf),
    trustedProxies: read.list('CADRE_TRUSTED_PROXIES', 'IP addresses or ranges such as 10.0.0.0/8', proxyOf),
    requestTimeoutSeconds: read.integer('CADRE_REQUEST_TIMEOUT_SECONDS', 1, 3600) ?? 300,
    graphqlTimeoutSeconds: read.integer('CADRE_GRAPHQL_TIMEOUT_SECONDS', 1, 60) ?? 10,
    cacheMegabytes: read.integer('CADRE_ANSWER_CACHE_MB', 1, 65_536) ?? 64,
    defaultLanguage:
      read.parsed('CADRE_DEFAULT_LANGUAGE', 'a language tag such as en or hi-IN', parseLanguage) ?? 'en',
    framework: {
      title: read.text('CADRE_FRAMEWORK_TITLE') ?? 'Competency framework',
      publisher: read.text('CADRE_FRAMEWORK_PUBLISHER') ?? 'Cadre',
    },
    modules: modulesOf(read),
    masterLanguages: masterLanguagesOf(read),
    partners: partnerSettingsOf(read),
    identity: identitySettingsOf(read),
    logLevel: read.choice('CADRE_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent']) ?? 'info',
  };
  if (read.problems.length > 0) {
    throw new StartupError(['These settings need mending:', ...read.problems].join('\n  - '));
  }
  return settings;
}

function neo4jOf(read: SettingsReader): Settings['neo4j'] {
  if (read.text('NEO4J_URI') === undefined) return 'local';
  return {
    uri: read.url('NEO4J_URI', BOLT_SCHEMES) ?? '',
    username: read.text('NEO4J_USERNAME') ?? 'neo4j',
    password: read.secret('NEO4J_PASSWORD') ?? '',
    database: read.text('NEO4J_DATABASE') ?? 'neo4j',
  };
}

function meilisearchOf(read: SettingsReader): Settings['meilisearch'] {
  const url = read.text('MEILI_URL');
  if (url === undefined) return 'local';
  if (url.toLowerCase() === 'off') return 'off';
  return { url: read.url('MEILI_URL', ['http', 'https']) ?? '', key: read.secret('MEILI_MASTER_KEY') };
}

function modulesOf(read: SettingsReader): string[] {
  const named = read.list('CADRE_MODULES', `all, none, or some of ${MODULES.join(', ')}`, (text) =>
    ['all', 'none', ...MODULES].find((name) => name === text.toLowerCase()),
  );
  // Identity needs the other two.
  const areAll = named.length === 0 || named.includes('all') || named.includes('identity');
  return MODULES.filter((name) => areAll || named.includes(name));
}

function masterLanguagesOf(read: SettingsReader): Settings['masterLanguages'] {
  const [primary = 'eng', ...others] = new Set(
    read.list('CADRE_MASTERDATA_LANGUAGES', 'three-letter codes such as eng', (text) =>
      /^[a-z]{3}$/i.test(text) ? text.toLowerCase() : undefined,
    ),
  );
  return [primary, ...others];
}

function secretKeysOf(read: SettingsReader): Pick<Settings, 'secretKey' | 'previousSecretKeys'> {
  const keyOf = (text: string) => (/^[^,]{32,}$/.test(text) ? text : undefined);
  const expected = 'at least 32 random characters without a comma, as `openssl rand -hex 32` gives';
  if (read.text('NEO4J_URI')) read.require('CADRE_SECRET_KEY', `with NEO4J_URI: ${expected}`);
  return {
    secretKey: read.parsed('CADRE_SECRET_KEY', expected, keyOf),
    previousSecretKeys: read.list('CADRE_PREVIOUS_SECRET_KEYS', 'keys of at least 32 characters', keyOf),
  };
}

function originOf(text: string): string | undefined {
  // Apps in a web view have origins such as capacitor://localhost, for which URL gives none.
  if (!/^[a-z][a-z\d+.-]*:\/\/[^/*@?#]+\/?$/i.test(text) || !URL.canParse(text)) return undefined;
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

function proxyOf(text: string): string | undefined {
  const [, address = '', bits = 1] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const family = isIP(address);
  return family && Number(bits) >= 1 && Number(bits) <= (family === 4 ? 32 : 128) ? text : undefined;
}

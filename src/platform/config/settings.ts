import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { StartupError } from '../errors.js';
import { parseLanguage } from '../language/tags.js';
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
  seed: 'sample' | 'none';
  auth: 'gateway';
  defaultLanguage: string;
  logLevel: string;
}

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
    seed: read.choice('CADRE_SEED', ['sample', 'none']) ?? 'none',
    auth: read.choice('CADRE_AUTH', ['gateway']) ?? 'gateway',
    defaultLanguage:
      read.parsed('CADRE_DEFAULT_LANGUAGE', 'a language tag such as en or hi-IN', parseLanguage) ?? 'en',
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

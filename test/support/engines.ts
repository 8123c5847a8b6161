import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalMeilisearch } from '../../src/platform/engines/local-meilisearch.js';
import { startLocalNeo4j } from '../../src/platform/engines/local-neo4j.js';

// Real engines, in throw-away folders and on free ports. Nothing here reads .env, NEO4J_URI or MEILI_URL.

// Mocha's main process sets both variables, and its workers inherit them.
const root = (process.env.CADRE_TEST_FOLDER ??= mkdtempSync(join(tmpdir(), 'cadre-test-')));
const common = { cacheDir: process.env.CADRE_CACHE_DIR || undefined, report: console.log };

/** For an engine that lives a minute, Java's optimising compiler costs more processor time than it saves. */
export const QUICK_JAVA = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms512m'];

export const scratchFolder = () => mkdtempSync(join(root, 'scratch-'));

export function startNeo4j(options = {}) {
  return startLocalNeo4j({
    ...common,
    folder: scratchFolder(),
    // Suites empty the graph again and again, and Neo4j would plan every statement anew each ten seconds.
    moreSettings: { 'dbms.cypher.min_replan_interval': '1h' },
    password: randomBytes(16).toString('hex'),
    ...options,
  });
}

export function startMeilisearch(options = {}) {
  return startLocalMeilisearch({
    ...common,
    folder: scratchFolder(),
    key: randomBytes(16).toString('hex'),
    ...options,
  });
}

const { jobs } = JSON.parse(readFileSync('.mocharc.json', 'utf8'));
const started = [];

const pairOfThisWorker = () =>
  JSON.parse(process.env.CADRE_TEST_ENGINES)[Number(process.env.MOCHA_WORKER_ID ?? 0) % jobs];

/** The pair that one worker's suites share, one suite after another. */
export const shared = {
  get neo4j() {
    return pairOfThisWorker().neo4j;
  },
  get meilisearch() {
    return pairOfThisWorker().meilisearch;
  },
};

export async function startShared() {
  const addressOf = async (starting) => {
    const engine = await starting;
    started.push(engine);
    return { address: engine.address };
  };
  const pairs = [];
  try {
    // One pair after another, since the first may have to download them.
    while (pairs.length < jobs)
      pairs.push({
        neo4j: await addressOf(startNeo4j({ javaOptions: ['-XX:+UseSerialGC', '-Xms1g'] })),
        meilisearch: await addressOf(startMeilisearch()),
      });
  } catch (error) {
    await stopShared();
    throw error;
  }
  process.env.CADRE_TEST_ENGINES = JSON.stringify(pairs);
}

export async function stopShared() {
  await Promise.all(started.map((engine) => engine.stop()));
  rmSync(root, { recursive: true, force: true });
}

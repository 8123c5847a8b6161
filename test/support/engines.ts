import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalMeilisearch } from '../../src/engines/local-meilisearch.js';
import { startLocalNeo4j } from '../../src/engines/local-neo4j.js';
import { findMeilisearch } from '../../src/engines/meilisearch-download.js';
import { fetchNeo4j } from '../../src/engines/neo4j-download.js';

// Real engines, in throw-away folders and on free ports. Nothing here reads .env, NEO4J_URI or MEILI_URL.

// Mocha's main process sets this, and its workers inherit it.
const root = (process.env.CADRE_TEST_FOLDER ??= mkdtempSync(join(tmpdir(), 'cadre-test-')));
const common = { cacheDir: process.env.CADRE_CACHE_DIR || undefined, report: console.log };

/** For an engine that lives some minutes, Java's optimising compiler and verifier cost more time than they save. */
export const QUICK_JAVA = [
  '-XX:TieredStopAtLevel=1',
  // The line above cuts this to 48 MB, which Neo4j fills, and Java then compiles the same methods again and again.
  '-XX:ReservedCodeCacheSize=256m',
  '-XX:+UseSerialGC',
  '-Xms1g',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];

export const scratchFolder = () => mkdtempSync(join(root, 'scratch-'));

export const removeScratch = () => rmSync(root, { recursive: true, force: true });

export function startNeo4j(options = {}) {
  return startLocalNeo4j({
    ...common,
    folder: scratchFolder(),
    moreSettings: {
      // Suites empty the graph again and again, and Neo4j would plan every statement anew each ten seconds.
      'dbms.cypher.min_replan_interval': '1h',
      // So that a plan does not depend on the moment at which a test asks for it.
      'db.index_sampling.background_enabled': false,
    },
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

const started = [];

const pairOfThisWorker = () => {
  const pairs = JSON.parse(process.env.CADRE_TEST_ENGINES);
  if (pairs.length === 0) throw new Error('A *.unit.test.ts file gets no engines. Name this one *.test.ts.');
  return pairs[Number(process.env.MOCHA_WORKER_ID ?? 0) % pairs.length];
};

/** The pair that one worker's suites share, one suite after another. */
export const shared = {
  get neo4j() {
    return pairOfThisWorker().neo4j;
  },
  get meilisearch() {
    return pairOfThisWorker().meilisearch;
  },
};

export async function startPairs(count) {
  async function addressOf(starting) {
    const engine = await starting;
    started.push(engine);
    return { address: engine.address };
  }
  // Downloads once, and not for each pair.
  await Promise.all([fetchNeo4j(common), findMeilisearch(common)]);
  const graphs = Array.from({ length: count }, () => addressOf(startNeo4j({ javaOptions: QUICK_JAVA })));
  const indexes = Array.from({ length: count }, () => addressOf(startMeilisearch()));
  const failure = (await Promise.allSettled([...graphs, ...indexes])).find(({ reason }) => reason);
  if (failure) throw await stopPairs().then(() => failure.reason);
  return Promise.all(
    graphs.map(async (neo4j, worker) => ({ neo4j: await neo4j, meilisearch: await indexes[worker] })),
  );
}

/** Starts as many pairs as .mocharc.cjs asks for. Under another configuration, that is one. */
export async function startShared() {
  const count = Number(process.env.CADRE_TEST_PAIRS_TO_START ?? 1);
  if (count > 0) process.env.CADRE_TEST_ENGINES = JSON.stringify(await startPairs(count));
}

export async function stopPairs() {
  await Promise.all(started.map((engine) => engine.stop()));
  removeScratch();
}

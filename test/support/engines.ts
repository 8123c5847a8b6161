import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalMeilisearch } from '../../src/engines/local-meilisearch.js';
import { startLocalNeo4j } from '../../src/engines/local-neo4j.js';
import { findMeilisearch } from '../../src/engines/meilisearch-download.js';
import { fetchNeo4j } from '../../src/engines/neo4j-download.js';

// Real engines, in throw-away folders and on free ports. Nothing here reads .env, NEO4J_URI or MEILI_URL.

// Mocha's main process sets both variables, and its workers inherit them.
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
  const starting = (start) => Array.from({ length: jobs }, () => addressOf(start()));
  // Once, and not for each worker.
  await Promise.all([fetchNeo4j(common), findMeilisearch(common)]);
  const [graphs, indexes] = [
    starting(() => startNeo4j({ javaOptions: QUICK_JAVA })),
    starting(startMeilisearch),
  ];
  const failure = (await Promise.allSettled([...graphs, ...indexes])).find(({ reason }) => reason);
  if (failure) throw await stopShared().then(() => failure.reason);
  const pairs = graphs.map(async (neo4j, worker) => ({
    neo4j: await neo4j,
    meilisearch: await indexes[worker],
  }));
  process.env.CADRE_TEST_ENGINES = JSON.stringify(await Promise.all(pairs));
}

export async function stopShared() {
  await Promise.all(started.map((engine) => engine.stop()));
  removeScratch();
}

import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalMeilisearch } from '../../src/platform/engines/local-meilisearch.js';
import { startLocalNeo4j } from '../../src/platform/engines/local-neo4j.js';

// Real engines, in throw-away folders and on free ports. Nothing here reads .env, NEO4J_URI or MEILI_URL.

const root = mkdtempSync(join(tmpdir(), 'cadre-test-'));
const common = { cacheDir: process.env.CADRE_CACHE_DIR || undefined, report: console.log };

export const scratchFolder = () => mkdtempSync(join(root, 'scratch-'));

export function startNeo4j(options = {}) {
  return startLocalNeo4j({
    ...common,
    folder: scratchFolder(),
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

/** The pair that the whole run shares. */
export const shared = {};

export async function startShared() {
  shared.neo4j = await startNeo4j();
  shared.meilisearch = await startMeilisearch().catch(async (error) => {
    await stopShared();
    throw error;
  });
}

export async function stopShared() {
  await Promise.all([shared.neo4j?.stop(), shared.meilisearch?.stop()]);
  rmSync(root, { recursive: true, force: true });
}

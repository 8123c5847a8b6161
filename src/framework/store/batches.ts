import { chunksByWeight, type Run, runForRows, type Statement, statement } from '../../platform/index.js';

type Sizes = Statement<{ sizes: [uid: string, characters: number][] }>;

const STATE_SIZES: Sizes = statement('framework/state-sizes');
const ENTITY_SIZES: Sizes = statement('framework/entity-sizes');

/**
 * The search documents for this much text stay far below both the heap limit and the 100 MB that Meilisearch accepts in
 * one request.
 */
const CHARACTERS_PER_BATCH = 4_000_000;

/** Splits `uids` into batches of up to `maxEntities`. A batch is smaller when its states at `revision` are large. */
export async function batchesOf(
  run: Run,
  uids: string[],
  revision: number,
  maxEntities: number,
): Promise<string[][]> {
  if (uids.length <= 1) return [uids];
  return batchesBySize(uids, await sizesOf(run, STATE_SIZES, uids, revision), maxEntities);
}

/** How many characters each entity has in the graph and in the log at `revision`, together. */
export async function combinedSizes(
  run: Run,
  uids: string[],
  revision: number,
): Promise<Map<string, number>> {
  const sizes = await sizesOf(run, STATE_SIZES, uids, revision);
  for (const [uid, size] of await sizesOf(run, ENTITY_SIZES, uids, revision))
    sizes.set(uid, size + (sizes.get(uid) ?? 0));
  return sizes;
}

export function batchesBySize(uids: string[], sizes: Map<string, number>, maxEntities: number): string[][] {
  const weightOf = (uid: string) => Math.max(sizes.get(uid) ?? 0, CHARACTERS_PER_BATCH / maxEntities);
  return [...chunksByWeight(uids, CHARACTERS_PER_BATCH, weightOf)];
}

async function sizesOf(
  run: Run,
  sizes: Sizes,
  uids: string[],
  revision: number,
): Promise<Map<string, number>> {
  return new Map((await runForRows(run, sizes, uids, { revision })).flatMap((row) => row.sizes));
}

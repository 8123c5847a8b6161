import { chunksByWeight, type Run, runForRows, statement } from '../../platform/index.js';

const SIZES = statement<{ sizes: [uid: string, characters: number][] }>('framework/state-sizes');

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
  const sizes = new Map((await runForRows(run, SIZES, uids, { revision })).flatMap((row) => row.sizes));
  const weightOf = (uid: string) => Math.max(sizes.get(uid) ?? 0, CHARACTERS_PER_BATCH / maxEntities);
  return [...chunksByWeight(uids, CHARACTERS_PER_BATCH, weightOf)];
}

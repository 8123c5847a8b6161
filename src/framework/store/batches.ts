import { chunksByWeight, type Run, runForRows, statement } from '../../platform/index.js';

const SIZES = statement<{ sizes: [uid: string, characters: number][] }>('framework/state-sizes');

/** The search documents of so much text stay far below both the heap and the 100 MB that Meilisearch takes at once. */
const CHARACTERS_A_BATCH = 4_000_000;

/** Batches of up to `most` entities, and of fewer where their texts at that revision are long. */
export async function batchesOf(
  run: Run,
  uids: string[],
  revision: number,
  most: number,
): Promise<string[][]> {
  if (uids.length <= 1) return [uids];
  const sizes = new Map((await runForRows(run, SIZES, uids, { revision })).flatMap((row) => row.sizes));
  const weightOf = (uid: string) => Math.max(sizes.get(uid) ?? 0, CHARACTERS_A_BATCH / most);
  return [...chunksByWeight(uids, CHARACTERS_A_BATCH, weightOf)];
}

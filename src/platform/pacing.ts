import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 3;

/** `forEach` for long lists: every few milliseconds it lets other requests run. */
export async function forEachPaced<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  for (const item of items) {
    work(item);
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}

/** `map`, paced likewise. Items that give undefined are left out. */
export async function mapPaced<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  await forEachPaced(items, (item) => {
    const result = work(item);
    if (result !== undefined) results.push(result);
  });
  return results;
}

/** Begins each item while the one before is under way, such as packing a batch while Neo4j stores the last. */
export async function forEachOverlapped<Item>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let previous: Promise<void> | undefined;
  for (const item of items) {
    const current = work(item);
    // Its failure is met in its turn, or is of no interest after an earlier one.
    current.catch(() => undefined);
    await previous;
    previous = current;
  }
  await previous;
}

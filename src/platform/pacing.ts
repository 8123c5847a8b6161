import { setImmediate as nextTurn } from 'node:timers/promises';
import { assertHeapAvailable } from './memory/heap.js';

const SLICE_MS = 3;
const ITEMS_A_TURN = 100;

/** `forEach` for long lists: every few milliseconds it lets other requests run, and checks that the heap has room. */
export async function forEachPaced<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  let slices = 0;
  for (const item of items) {
    work(item);
    if (performance.now() < deadline) continue;
    // A short list overruns one slice when the garbage collector happens to run.
    if (++slices > 1) assertHeapAvailable();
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

/** `forEachPaced` for work that waits, but mostly for promises that are settled and so let nothing else run. */
export async function forEachInSeries<Item>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let done = 0;
  for (const item of items) {
    await work(item);
    if (++done % ITEMS_A_TURN > 0) continue;
    assertHeapAvailable();
    await nextTurn();
  }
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

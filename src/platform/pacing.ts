import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { assertHeapAvailable } from './memory/heap.js';

const SLICE_MS = 3;
const ITEMS_PER_YIELD = 100;

/** `forEach` for long lists: every few milliseconds it lets other requests run, and checks that the heap has room. */
export async function forEachPaced<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  let slices = 0;
  for (const item of items) {
    work(item);
    if (performance.now() < deadline) continue;
    // The first slice is not checked: even a short list overruns one when the garbage collector happens to run.
    if (++slices > 1) assertHeapAvailable();
    await yieldToEventLoop();
    deadline = performance.now() + SLICE_MS;
  }
}

/** `map` that yields as `forEachPaced` does. Items that map to undefined are left out. */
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

/** `forEachPaced` for async work. Awaiting a promise that is already settled does not yield to the event loop. */
export async function forEachInSeries<Item>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let done = 0;
  for (const item of items) {
    await work(item);
    if (++done % ITEMS_PER_YIELD > 0) continue;
    assertHeapAvailable();
    await yieldToEventLoop();
  }
}

/**
 * Starts each item while the previous one still runs, so that a batch is serialised while Neo4j stores the last. It
 * checks that the heap has room for each item but the first.
 */
export async function forEachOverlapped<Item>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let previous: Promise<void> | undefined;
  for (const item of items) {
    if (previous) assertHeapAvailable();
    const current = work(item);
    // Prevents an unhandled rejection. The error is thrown when this item is awaited, unless an earlier one fails.
    current.catch(() => undefined);
    await previous;
    previous = current;
  }
  await previous;
}

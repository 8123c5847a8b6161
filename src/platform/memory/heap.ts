import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ApiError, overloaded } from '../errors.js';
import { formatMegabytes } from '../wording.js';

const MB = 2 ** 20;

/** V8's `heap_size_limit` includes the young generation, which cannot hold long-lived data, so the flag is preferred. */
const capMb = [process.env.NODE_OPTIONS, ...process.execArgv]
  .join(' ')
  .match(/(?<=--max[-_]old[-_]space[-_]size=)[1-9]\d*/g)
  ?.at(-1);

export const HEAP_BYTES = Math.min(getHeapStatistics().heap_size_limit, Number(capMb ?? Infinity) * MB);

/** V8 may give up once four fifths are live, and work goes on a little between two checks. */
const COLLECT_THRESHOLD = 0.75 * HEAP_BYTES;
/** This is below the collection threshold, so that work which passes does not force a collection at every check. */
const REJECT_THRESHOLD = 0.65 * HEAP_BYTES;

/** Smaller allocations are not checked, so that a small request does not fail because a large one has filled the heap. */
export const MIN_CHECKED_BYTES = MB / 4;

/** An idle Cadre holds less than this, so whatever is above it belongs to requests in progress. */
const BUSY_THRESHOLD = 0.25 * HEAP_BYTES;

let collector: (() => void) | undefined;

/** The heap was full when some work asked for more, which may be the fault of that work or of other work. */
class HeapFull extends ApiError {
  constructor() {
    super('TOO_LARGE', heapExhausted().message);
  }
}

/**
 * Throws unless the heap can take `bytes` more. Running out of heap kills the process, so work whose memory grows
 * with its input calls this regularly, and before any large allocation.
 */
export function assertHeapAvailable(bytes = MIN_CHECKED_BYTES): void {
  if (bytes < MIN_CHECKED_BYTES || usedBytes() + bytes <= COLLECT_THRESHOLD) return;
  if (bytes >= REJECT_THRESHOLD) throw heapExhausted();
  if (liveBytes() + bytes > REJECT_THRESHOLD) throw new HeapFull();
}

/**
 * Turns a refusal for lack of heap into a 503 if other requests hold the heap. Call it after the refused work has
 * ended: its own memory is garbage by then, so what is still live belongs to the others.
 */
export function asOverloadIfHeapIsBusy(error: unknown): unknown {
  const isBusy = error instanceof HeapFull && liveBytes() > BUSY_THRESHOLD;
  return isBusy ? overloaded('Other requests are using its memory.') : error;
}

export function heapExhausted(heapBytes = HEAP_BYTES): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `This is more than Cadre has memory for in its heap of ${formatMegabytes(heapBytes)}. Nothing was stored. ` +
      'Send it or ask for it in smaller parts, or raise --max-old-space-size in NODE_OPTIONS.',
  );
}

function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

function liveBytes(): number {
  (collector ??= exposeCollector())();
  return usedBytes();
}

function exposeCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}

import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ApiError } from '../errors.js';
import { formatMegabytes } from '../wording.js';

const MB = 2 ** 20;

/** V8's own figure includes its young generation, where nothing stays. */
const capMb = [process.env.NODE_OPTIONS, ...process.execArgv]
  .join(' ')
  .match(/(?<=--max[-_]old[-_]space[-_]size=)[1-9]\d*/g)
  ?.at(-1);

export const HEAP_BYTES = Math.min(getHeapStatistics().heap_size_limit, Number(capMb ?? Infinity) * MB);

/** V8 may give up once four fifths are live, and work goes on a little between two checks. */
const COLLECT_PAST = 0.75 * HEAP_BYTES;
/** Lower, so that work which is let through does not ask for a collection at each step. */
const REFUSE_PAST = 0.65 * HEAP_BYTES;

/** Work this small is never refused, so that it does not pay for another request's appetite. */
export const MIN_CHECKED_BYTES = MB / 4;

let collectGarbage: (() => void) | undefined;

/** Running out of heap ends the process. So work that can grow calls this as it goes, and before it takes `bytes` at once. */
export function assertHeapAvailable(bytes = MIN_CHECKED_BYTES): void {
  const isPast = (line: number) => getHeapStatistics().used_heap_size + bytes > line;
  if (bytes < MIN_CHECKED_BYTES || !isPast(COLLECT_PAST)) return;
  if (bytes < REFUSE_PAST) (collectGarbage ??= exposeCollector())();
  if (isPast(REFUSE_PAST)) throw heapExhausted();
}

export function heapExhausted(heapBytes = HEAP_BYTES): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `This is more than Cadre has memory for in its heap of ${formatMegabytes(heapBytes)}. Nothing was stored. ` +
      'Send it or ask for it in smaller parts, or raise --max-old-space-size in NODE_OPTIONS.',
  );
}

function exposeCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}

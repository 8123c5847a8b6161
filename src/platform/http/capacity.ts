import { HEAP_BYTES } from '../memory/heap.js';
import { WeightedSemaphore } from '../memory/weighted-semaphore.js';
import { MAX_READERS } from '../sheets/read-tables.js';

const MB = 2 ** 20;

/** The names that an operation can give as its `x-queue`. */
export type QueueName = 'exports' | 'reports' | 'matches' | 'checks' | 'graphql';

/** What the requests of one server share. Each request takes its part through a `Reservation`. */
export class Capacity {
  readonly queues: Record<QueueName | 'bodies' | 'sheets', WeightedSemaphore>;
  /** The bytes of bodies that can still be buffered. Anonymous callers have their own, so they cannot block uploads. */
  readonly buffers = { anonymous: { free: 128 * MB }, identified: { free: 512 * MB } };
  requestsInProgress = 0;

  constructor(maxWaitMs: number) {
    const queue = (capacity: number, maxWaiting: number) =>
      new WeightedSemaphore({ capacity, maxWaiting, maxWaitMs });
    this.queues = {
      // A download keeps its place while it is streamed, so one place would let a slow reader block all exports.
      exports: queue(3, 32),
      reports: queue(2, 64),
      matches: queue(2, 64),
      checks: queue(1, 8),
      graphql: queue(4, 128),
      bodies: queue(HEAP_BYTES / 2, 256),
      sheets: queue(MAX_READERS, 64),
    };
  }
}

import type { Response } from 'express';
import { ApiError } from '../errors.js';
import { HEAP_BYTES } from '../memory/heap.js';
import { WeightedSemaphore } from '../memory/weighted-semaphore.js';

/** The heap that handling a body takes for each of its bytes, in the worst case of many short rows or items. */
const HEAP_PER_BODY_BYTE = 50;
const MAX_UNQUEUED_BYTES = 16_384;

const semaphore = new WeightedSemaphore(HEAP_BYTES / 2);

/**
 * Waits until the heap has room to handle this body. Several large bodies that each fit might not fit together.
 * A waiting body is still a Buffer, which lies outside the heap.
 */
export async function queueLargeBody(bytes: number, response: Response): Promise<void> {
  if (bytes <= MAX_UNQUEUED_BYTES) return;
  // `prefinish` fires when the response is complete. `finish` would also wait for a client that reads it slowly.
  const responded = new Promise((resolve) => response.once('prefinish', resolve).once('close', resolve));
  if (!response.destroyed) await semaphore.acquire(bytes * HEAP_PER_BODY_BYTE, responded);
  if (response.destroyed)
    throw new ApiError('REQUEST_TIMEOUT', 'The client disconnected while its request was queued.');
}

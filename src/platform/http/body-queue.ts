import type { Response } from 'express';
import { ApiError } from '../errors.js';
import { HEAP_BYTES } from '../memory/heap.js';
import { WeightedSemaphore } from '../memory/weighted-semaphore.js';

/** The heap that work on a body of short rows or items takes, for each of its bytes. */
const HEAP_A_BYTE = 50;
const LARGEST_UNQUEUED = 16_384;

const turns = new WeightedSemaphore(HEAP_BYTES / 2);

/** Large bodies that fit one by one would be refused together. They wait as bytes, which are outside the heap. */
export async function awaitTurn(bytes: number, response: Response): Promise<void> {
  if (bytes <= LARGEST_UNQUEUED) return;
  // `finish` would also wait for a client that is slow to read its answer.
  const answered = new Promise((resolve) => response.once('prefinish', resolve).once('close', resolve));
  if (!response.destroyed) await turns.take(bytes * HEAP_A_BYTE, answered);
  if (response.destroyed) throw new ApiError('REQUEST_TIMEOUT', 'The client left before its turn came.');
}

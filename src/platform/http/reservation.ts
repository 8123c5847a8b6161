import type { ServerResponse } from 'node:http';
import { ApiError, overloaded } from '../errors.js';
import { asOverloadIfHeapIsBusy } from '../memory/heap.js';
import type { Capacity } from './capacity.js';

/** The heap that handling a body takes for each of its bytes, in the worst case of many short rows or items. */
const HEAP_PER_BODY_BYTE = 50;
/** A body up to this size is neither counted nor queued, so large or slow ones cannot lock it out. */
const SMALL_BODY_BYTES = 16_384;

export function clientLeft(): ApiError {
  return new ApiError('REQUEST_TIMEOUT', 'The client disconnected before its request was handled.');
}

/**
 * One request's part of the server's capacity. It is held until the work has ended, even if the client leaves earlier,
 * because otherwise a client could start any amount of work by disconnecting.
 */
export class Reservation {
  /** Whether the request has had to wait in a queue. */
  hasWaited = false;
  isAnonymous = true;
  readonly #releases: (() => void)[] = [];
  #receivedBytes = 0;
  #countedBytes = 0;
  #hasEnded = false;
  #signal: AbortSignal | undefined;

  constructor(
    private readonly capacity: Capacity,
    private readonly response: ServerResponse,
  ) {
    capacity.requestsInProgress += 1;
  }

  /** Aborts when the client leaves. It is made on first use, since most requests never need one. */
  get signal(): AbortSignal {
    return (this.#signal ??= signalOf(this.response));
  }

  get #buffer() {
    return this.capacity.buffers[this.isAnonymous ? 'anonymous' : 'identified'];
  }

  /** Counts the bytes of a body as they arrive. A declared length reserves nothing, since it costs nothing to send. */
  countReceived(bytes: number): void {
    if (this.#hasEnded) throw clientLeft();
    if ((this.#receivedBytes += bytes) <= SMALL_BODY_BYTES) return;
    if (bytes > this.#buffer.free) throw overloaded('It is receiving too many large requests.');
    this.#buffer.free -= bytes;
    this.#countedBytes += bytes;
  }

  /** Waits until the heap has room to handle the body. Until then it is a Buffer, which lies outside the heap. */
  async queueBody(bytes: number): Promise<void> {
    if (bytes > SMALL_BODY_BYTES) await this.enter('bodies', bytes * HEAP_PER_BODY_BYTE);
  }

  async enter(name: keyof Capacity['queues'], weight = 1): Promise<void> {
    const queue = this.capacity.queues[name];
    this.hasWaited ||= queue.mustWait(weight);
    await queue.acquire(weight, this.signal);
    const release = () => {
      queue.release(weight);
    };
    if (!this.#hasEnded) {
      this.#releases.push(release);
      return;
    }
    release();
    throw clientLeft();
  }

  /** A request that ran out of heap alone could never fit. Beside others, it may fit later. */
  explain(error: unknown): unknown {
    return this.capacity.requestsInProgress > 1 ? asOverloadIfHeapIsBusy(error) : error;
  }

  end(): void {
    this.#hasEnded = true;
    this.capacity.requestsInProgress -= 1;
    this.#buffer.free += this.#countedBytes;
    for (const release of this.#releases) release();
  }
}

function signalOf(response: ServerResponse): AbortSignal {
  if (response.destroyed) return AbortSignal.abort(clientLeft());
  const leaving = new AbortController();
  response.once('close', () => {
    if (!response.writableFinished) leaving.abort(clientLeft());
  });
  return leaving.signal;
}

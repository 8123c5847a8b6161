import type { Response } from 'express';
import { ApiError } from '../errors.js';

/** Gives up on a client that stops sending its body. */
export async function withStallTimeout<Value>(
  reading: Promise<Value>,
  response: Response,
  stallMs: number,
): Promise<Value> {
  const { socket } = response.req;
  let watch: NodeJS.Timeout | undefined;
  const stalled = new Promise<never>((_, reject) => {
    let bytes = socket.bytesRead;
    let idleTicks = 0;
    // Ticks are counted, not time, so that a client is not blamed when the event loop was too busy to read.
    watch = setInterval(() => {
      // A request that is complete is not stalled. It may be waiting in the queue for large bodies.
      idleTicks = socket.bytesRead === bytes && !response.req.complete ? idleTicks + 1 : 0;
      bytes = socket.bytesRead;
      // A closed socket ends the wait at once: multer never settles if the client left before it began to read.
      if (idleTicks < 4 && !socket.destroyed) return;
      response.set('Connection', 'close');
      reject(new ApiError('REQUEST_TIMEOUT', 'The request body stopped arriving. Send the request again.'));
    }, stallMs / 4);
  });
  try {
    return await Promise.race([reading, stalled]);
  } finally {
    clearInterval(watch);
  }
}

/** Closes the connection of a client that stops reading, because its response stays in memory until it is sent. */
export function cutOffIfUnread(response: Response, idleMs: number): void {
  // Node restarts this timer whenever a write makes progress. With nothing left to write, the delay is Cadre's own.
  response.setTimeout(idleMs, () => {
    if (response.writableLength > 0) response.destroy();
  });
}

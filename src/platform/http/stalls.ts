import type { Response } from 'express';
import { ApiError } from '../errors.js';

/** Gives up on a client that stops sending its body. */
export async function unlessStalled<Value>(
  reading: Promise<Value>,
  response: Response,
  stallMs: number,
): Promise<Value> {
  const { socket } = response.req;
  let watch: NodeJS.Timeout | undefined;
  const stalled = new Promise<never>((_, reject) => {
    let [bytes, idleTicks] = [socket.bytesRead, 0];
    // Counting ticks, not time, spares a client whose bytes only waited for a busy event loop.
    watch = setInterval(() => {
      // One that has sent it all may be waiting for its turn.
      idleTicks = socket.bytesRead === bytes && !response.req.complete ? idleTicks + 1 : 0;
      bytes = socket.bytesRead;
      // multer waits for ever for a body whose sender left before it began to read.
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

import type { Response } from 'express';
import type { Operation } from './contract.js';

const EVENT_STREAM = 'text/event-stream';
const HEARTBEAT_MS = 15_000;

/** Whether the operation can answer with server-sent events, and the client has asked for them. */
export function streamsEvents(response: Response, { responses }: Operation): boolean {
  const offered = EVENT_STREAM in (responses['200']?.content ?? {});
  return offered && response.req.accepts(['application/json', EVENT_STREAM]) === EVENT_STREAM;
}

/** The first event starts the stream. Until then a failure can still have its own status. */
export function sendEvent(response: Response, name: string, data: unknown): void {
  if (response.destroyed) return;
  if (!response.headersSent) {
    // The second header keeps nginx from holding events back.
    response.status(200).set({ 'Content-Type': EVENT_STREAM, 'X-Accel-Buffering': 'no' });
    const heartbeat = setInterval(() => response.writableEnded || response.write(':\n\n'), HEARTBEAT_MS);
    response.once('close', () => {
      clearInterval(heartbeat);
    });
  }
  response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
}

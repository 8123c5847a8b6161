import { once } from 'node:events';
import type { Response } from 'express';
import type { Operation } from './contract.js';

const EVENT_STREAM = 'text/event-stream';
const HEARTBEAT_MS = 15_000;

export interface ServerEvent {
  name: string;
  data: unknown;
  /** What a client that reconnects sends back as `Last-Event-ID`. */
  id?: number;
}

/** Yields batches of events until the signal aborts. */
export type Feed = (ended: AbortSignal) => AsyncIterable<ServerEvent[]>;

/** Whether the operation can answer with server-sent events, and the client has asked for them. */
export function streamsEvents(response: Response, { responses }: Operation): boolean {
  const offered = EVENT_STREAM in (responses['200']?.content ?? {});
  return offered && response.req.accepts(['application/json', EVENT_STREAM]) === EVENT_STREAM;
}

/** The first event starts the stream. Until then an error can still be sent with its own HTTP status. */
export function sendEvent(response: Response, { name, data, id }: ServerEvent): void {
  if (response.destroyed || response.writableEnded) return;
  if (!response.headersSent) open(response);
  response.write(`${id === undefined ? '' : `id: ${id}\n`}event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
}

/** Runs until the client leaves or the server closes. `reauthorise` throws if the client has lost its permission. */
export async function sendFeed(
  response: Response,
  feed: Feed,
  closing: AbortSignal,
  reauthorise: () => Promise<unknown>,
): Promise<void> {
  const ending = new AbortController();
  const end = () => {
    ending.abort();
  };
  response.once('close', end);
  closing.addEventListener('abort', end, { signal: ending.signal });
  if (closing.aborted || response.destroyed || response.req.method === 'HEAD') end();
  open(response);
  try {
    for await (const events of feed(ending.signal)) {
      await reauthorise();
      for (const event of events) sendEvent(response, event);
      if (response.writableNeedDrain) await once(response, 'drain', { signal: ending.signal });
    }
  } catch (error) {
    if (!ending.signal.aborted) throw error;
  }
  response.end();
}

function open(response: Response): void {
  // The second header stops nginx from buffering events.
  response.status(200).set({ 'Content-Type': EVENT_STREAM, 'X-Accel-Buffering': 'no' }).flushHeaders();
  if (response.destroyed) return;
  const heartbeat = setInterval(() => response.writableEnded || response.write(':\n\n'), HEARTBEAT_MS);
  response.once('close', () => {
    clearInterval(heartbeat);
  });
}

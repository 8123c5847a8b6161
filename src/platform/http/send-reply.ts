import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Response } from 'express';
import type { Schemas } from '../../contract/index.js';
import { ApiError } from '../errors.js';
import { Body, type Wrapping } from './body.js';
import type { Operation } from './contract.js';
import { envelope, failureEnvelope } from './envelope.js';
import { sendEvent, streamsEvents } from './event-stream.js';
import type { Headers } from './operation.js';
import { loggerOf, requestIdOf } from './request-log.js';
import { sendBody, sendStream } from './send-body.js';

export interface AnyReply {
  result?: unknown;
  headers?: Headers;
  status?: number;
  uncacheable?: boolean;
}

const CLOSING_BRACE = Buffer.from('}');

/**
 * Makes the error body for clients that expect another format than the envelope. A string is sent as HTML. `sent` is the
 * request's body.
 */
export type FailureFormat = (error: ApiError, sent: unknown) => object | string;

/** Returns the headers that carry a body's signature. */
export type Signer = (body: Buffer) => Record<string, string>;

export async function sendReply(response: Response, operation: Operation, reply: AnyReply): Promise<void> {
  response.status(reply.status ?? ('201' in operation.responses ? 201 : 200));
  for (const [name, value] of Object.entries(reply.headers ?? {})) {
    if (response.headersSent) break;
    if (value === null) response.removeHeader(name);
    else response.set(name, String(value));
  }
  const { result } = reply;
  const phrase = operation['x-response-code'] ?? STATUS_CODES[response.statusCode];
  const head = envelope(requestIdOf(response), operation['x-api-id'], phrase);
  if (streamsEvents(response, operation)) sendLastEvent(response, 'result', { ...head, result });
  else if (reply.status === 304) response.end();
  else if (result instanceof Readable) await sendStream(response, result);
  else {
    if (!response.hasHeader('Content-Type'))
      response.setHeader('Content-Type', 'application/json; charset=utf-8');
    const body = Body.of(result);
    sign(response, () => body.bytes);
    await sendBody(response, body, operation['x-bare-result'] ? undefined : wrapping(head));
  }
}

/** The envelope's JSON before and after `result`, so that a cached result need not be serialised again. */
function wrapping(head: Schemas['Envelope']): Wrapping {
  return [Buffer.from(`${JSON.stringify(head).slice(0, -1)},"result":`), CLOSING_BRACE];
}

/** Turns any error into a response. Only an `ApiError`'s message reaches the client; other errors are just logged. */
export function sendFailure(
  response: Response,
  failure: unknown,
  operation?: Operation,
  format?: FailureFormat,
  statusOf = (error: ApiError) => error.status,
): void {
  const error = failure instanceof ApiError ? failure : internalError(failure, response);
  if (error.cause)
    loggerOf(response)[error.status >= 500 ? 'error' : 'warn']({ err: error.cause }, error.message);
  const body =
    format?.(error, response.locals.sent) ??
    failureEnvelope(error, requestIdOf(response), operation?.['x-api-id']);
  // The headers can have been sent only for an event stream, which reports the error as its last event.
  if (response.headersSent) {
    sendLastEvent(response, 'error', body);
    return;
  }
  if (error.retryAfter !== undefined) response.set('Retry-After', String(error.retryAfter));
  if (error.status === 401) response.set('WWW-Authenticate', 'Bearer realm="cadre"');
  sign(response, () => Buffer.from(JSON.stringify(body)));
  response
    .status(statusOf(error))
    .type(typeof body === 'string' ? 'html' : 'json')
    .send(body);
}

function sign(response: Response, body: () => Buffer): void {
  const signer = response.locals.signer as Signer | undefined;
  if (signer) response.set(signer(body()));
}

function sendLastEvent(response: Response, name: string, body: object | string): void {
  sendEvent(response, { name, data: body });
  response.end();
}

function internalError(cause: unknown, response: Response): ApiError {
  const message = `Something went wrong in Cadre. Its log has the details under request ${requestIdOf(response)}.`;
  return new ApiError('INTERNAL_ERROR', message, { cause });
}

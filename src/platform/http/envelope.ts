import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Response } from 'express';
import type { Schemas } from '../../contract/index.js';
import { ApiError } from '../errors.js';
import { Body, type Wrapping } from './body.js';
import type { Operation } from './contract.js';
import { sendEvent, streamsEvents } from './event-stream.js';
import type { Headers } from './operation.js';
import { sendBody, sendStream } from './send-body.js';

export interface AnyReply {
  result?: unknown;
  headers?: Headers;
  status?: number;
  uncacheable?: boolean;
}

const CLOSING_BRACE = Buffer.from('}');

/** The body of a failure, for operations whose clients expect another than the envelope. `sent` is the request's. */
export type FailureFormat = (error: ApiError, sent: unknown) => object;

/** Gives the headers that vouch for a body. */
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
  const head = envelope(requestId(response), operation['x-api-id'], phrase);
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

/** The envelope's JSON before its result, and after. */
function wrapping(head: Schemas['Envelope']): Wrapping {
  return [Buffer.from(`${JSON.stringify(head).slice(0, -1)},"result":`), CLOSING_BRACE];
}

/** The one place where an error becomes an answer. What was not written for clients goes only to the log. */
export function sendFailure(
  response: Response,
  failure: unknown,
  operation?: Operation,
  format?: FailureFormat,
  statusOf = (error: ApiError) => error.status,
): void {
  const error = failure instanceof ApiError ? failure : internalError(failure, response);
  if (error.cause)
    response.req.log[error.status >= 500 ? 'error' : 'warn']({ err: error.cause }, error.message);
  const body =
    format?.(error, response.locals.sent) ??
    failureEnvelope(error, requestId(response), operation?.['x-api-id']);
  // Only a stream of events can have begun.
  if (response.headersSent) {
    sendLastEvent(response, 'error', body);
    return;
  }
  if (error.retryAfter !== undefined) response.set('Retry-After', String(error.retryAfter));
  if (error.status === 401) response.set('WWW-Authenticate', 'Bearer realm="cadre"');
  sign(response, () => Buffer.from(JSON.stringify(body)));
  response.status(statusOf(error)).json(body);
}

export function failureEnvelope(error: ApiError, resmsgid: string, id = 'api.error'): object {
  const head = envelope(resmsgid, id, STATUS_CODES[error.status]);
  return {
    ...head,
    params: { ...head.params, err: error.code, errmsg: error.message },
    result: error.result,
  };
}

function sign(response: Response, body: () => Buffer): void {
  const signer = response.locals.signer as Signer | undefined;
  if (signer) response.set(signer(body()));
}

function sendLastEvent(response: Response, name: string, body: object): void {
  sendEvent(response, { name, data: body });
  response.end();
}

function internalError(cause: unknown, response: Response): ApiError {
  const message = `Something went wrong in Cadre. Its log has the details under request ${requestId(response)}.`;
  return new ApiError('INTERNAL_ERROR', message, { cause });
}

function envelope(resmsgid: string, id: string, phrase = ''): Schemas['Envelope'] {
  return {
    id,
    ver: 'v1',
    ts: new Date().toISOString(),
    params: { resmsgid, msgid: null, err: null, status: phrase, errmsg: null },
    responseCode: phrase,
  };
}

function requestId(response: Response): string {
  return response.get('X-Request-Id') ?? '';
}

import { STATUS_CODES } from 'node:http';
import type { Response } from 'express';
import { ApiError } from '../errors.js';
import type { Operation } from './contract.js';
import { sendEvent, streamsEvents } from './event-stream.js';
import type { Schemas } from './operation.js';

export interface AnyReply {
  result: unknown;
  headers?: Record<string, string | number | null>;
  status?: number;
}

export function sendReply(response: Response, operation: Operation, reply: AnyReply): void {
  response.status(reply.status ?? ('201' in operation.responses ? 201 : 200));
  for (const [name, value] of Object.entries(reply.headers ?? {})) {
    if (response.headersSent) break;
    if (value === null) response.removeHeader(name);
    else response.set(name, String(value));
  }
  const { result } = reply;
  const body = { ...envelope(response, operation['x-api-id'], operation['x-response-code']), result };
  if (streamsEvents(response, operation)) sendLastEvent(response, 'result', body);
  else response.send(operation['x-bare-result'] ? result : body);
}

/** The one place where an error becomes an answer. What was not written for clients goes only to the log. */
export function sendFailure(response: Response, failure: unknown, operation?: Operation): void {
  const error = failure instanceof ApiError ? failure : internalError(failure, response);
  if (error.cause)
    response.req.log[error.status >= 500 ? 'error' : 'warn']({ err: error.cause }, error.message);
  const head = envelope(response, operation?.['x-api-id'] ?? 'api.error', STATUS_CODES[error.status]);
  const body = {
    ...head,
    params: { ...head.params, err: error.code, errmsg: error.message },
    result: error.result,
  };
  // Only a stream of events can have begun.
  if (response.headersSent) {
    sendLastEvent(response, 'error', body);
    return;
  }
  if (error.retryAfter !== undefined) response.set('Retry-After', String(error.retryAfter));
  if (error.status === 401) response.set('WWW-Authenticate', 'Bearer realm="cadre"');
  response.status(error.status).json(body);
}

function sendLastEvent(response: Response, name: string, body: object): void {
  sendEvent(response, name, body);
  response.end();
}

function internalError(cause: unknown, response: Response): ApiError {
  const message = `Something went wrong in Cadre. Its log has the details under request ${requestId(response)}.`;
  return new ApiError('INTERNAL_ERROR', message, { cause });
}

function envelope(
  response: Response,
  id: string,
  phrase = STATUS_CODES[response.statusCode] ?? '',
): Schemas['Envelope'] {
  return {
    id,
    ver: 'v1',
    ts: new Date().toISOString(),
    params: { resmsgid: requestId(response), msgid: null, err: null, status: phrase, errmsg: null },
    responseCode: phrase,
  };
}

function requestId(response: Response): string {
  return response.get('X-Request-Id') ?? '';
}

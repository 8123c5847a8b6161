import type { Request, RequestHandler, Response } from 'express';
import { ApiError } from '../errors.js';
import { quoted } from '../wording.js';
import { type Contract, declaredQuery, type Operation } from './contract.js';
import { type AnyReply, sendFailure, sendReply } from './envelope.js';
import { sendEvent, streamsEvents } from './event-stream.js';
import { readFormBody } from './form-body.js';
import { readJsonBody } from './json-body.js';
import type { Metrics } from './metrics.js';
import type { Call, Caller, Handlers, OperationId } from './operation.js';
import { unlessStalled } from './stalls.js';

type AnyCall = Omit<Call<OperationId>, 'query' | 'params' | 'body'> & {
  query: object;
  params: object;
  body: unknown;
};

/** Says who is calling, or throws when they may not. `renewal` is a fresh `Authorization` header for them. */
export type Admit = (operation: Operation, request: Request) => Promise<{ caller: Caller; renewal?: string }>;

export interface Api {
  contract: Contract;
  admit: Admit;
  handlers: Handlers;
  metrics: Metrics;
}

/** A request's way: match its operation, admit its caller, read and check what it carries, call the handler. */
export function dispatch({ contract, admit, handlers, metrics }: Api, stallMs: number): RequestHandler {
  return async (request, response) => {
    const operation = contract.match(request.method, request.path);
    const finished = metrics.startRequest(operation?.operationId ?? 'none');
    response.set('Cache-Control', 'no-store');
    try {
      if (!operation) throw noSuchRoute(contract, request, response);
      // Before the body, so that a stranger cannot have 50 MB read.
      const { caller, renewal } = await admit(operation, request);
      if (renewal) response.set('Authorization', renewal);
      const input = await unlessStalled(readInput(contract, operation, request, response), response, stallMs);
      // The contract's checks are what make the call fit the handler's generated types.
      const handle = handlers[operation.operationId as OperationId] as (call: AnyCall) => Promise<AnyReply>;
      const progress = (event: unknown) => {
        if (streamsEvents(response, operation)) sendEvent(response, 'progress', event);
      };
      sendReply(response, operation, await handle({ ...input, caller, progress }));
    } catch (error) {
      sendFailure(response, error, operation);
    }
    finished(response.statusCode);
  };
}

async function readInput(
  contract: Contract,
  operation: Operation,
  request: Request,
  response: Response,
): Promise<Omit<AnyCall, 'caller' | 'progress'>> {
  const { content = {}, required = false } = operation.requestBody ?? {};
  const parts = content['multipart/form-data']?.schema.properties;
  const form = parts && (await readFormBody(request, response, parts));
  const body = content['application/json'] && (await readJsonBody(request, response, required));
  const sent = [...new URLSearchParams(/\?(.*)/s.exec(request.url)?.[1]), ...(form?.fields ?? [])];
  const parameters = contract.validate(operation, {
    method: request.method,
    path: request.path,
    headers: request.headers as Record<string, string>,
    query: declaredQuery(operation, sent),
    body: body ?? form?.body,
  });
  return {
    ...parameters,
    body,
    files: form?.files ?? [],
    header: (name) => request.get(name),
  };
}

function noSuchRoute(contract: Contract, { method, path }: Request, response: Response): ApiError {
  const allowed = contract.methodsOf(path).join(', ');
  if (!allowed)
    return new ApiError('NOT_FOUND', `There is no route ${quoted(path)}. See /swagger-ui/index.html.`);
  response.set('Allow', allowed);
  return new ApiError('METHOD_NOT_ALLOWED', `${quoted(path)} takes ${allowed}, not ${method}.`);
}

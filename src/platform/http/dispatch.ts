import type { Request, RequestHandler, Response } from 'express';
import { ApiError } from '../errors.js';
import type { IdempotencyRecords } from '../sealing/idempotency-records.js';
import { quoted } from '../wording.js';
import { conditionalReply } from './conditional-reply.js';
import type { Contract, Operation } from './contract.js';
import { type Feed, sendEvent, sendFeed, streamsEvents } from './event-stream.js';
import { readFormBody } from './form-body.js';
import { idempotencyOf } from './idempotency.js';
import { readJsonBody } from './json-body.js';
import type { Metrics } from './metrics.js';
import type { AnyCall, Caller, Handlers, OperationId } from './operation.js';
import { declaredQuery, withParameterPermission } from './query-parameters.js';
import { logPathAs } from './request-log.js';
import type { ResponseCache } from './response-cache.js';
import { type AnyReply, type FailureFormat, sendFailure, sendReply } from './send-reply.js';
import type { Service } from './service.js';
import { withStallTimeout } from './stalls.js';

type AnyHandler = (call: AnyCall) => Promise<AnyReply | { feed: Feed }>;

/** Identifies the caller, and throws if they lack the permission. `renewal` is a fresh `Authorization` header. */
export type Authorise = (
  operation: Operation,
  request: Request,
) => Promise<{ caller: Caller; renewal?: string }>;

export interface Api {
  /** What the API explorer calls the main contract. */
  title: string;
  contract: Contract;
  authorise: Authorise;
  handlers: Handlers;
  services: readonly Service[];
  /** By the names that operations give as `x-failure-format`. */
  failureFormats: Partial<Record<string, FailureFormat>>;
  /** By the names that operations give as `x-depends-on`: an ETag that changes whenever that data does. */
  versions: Partial<Record<string, () => Promise<string>>>;
  cache: ResponseCache;
  idempotencyRecords: IdempotencyRecords;
  metrics: Metrics;
}

/** Handles a request: matches its operation, authorises the caller, reads and validates the input, calls the handler. */
export function dispatch(api: Api, stallMs: number, closing: AbortSignal): RequestHandler {
  const { handlers, failureFormats, metrics } = api;

  async function callOf(operation: Operation, caller: Caller, response: Response, service?: Service) {
    const reading = readInput((service ?? api).contract, operation, response.req, response);
    const input = await withStallTimeout(reading, response, stallMs);
    const wantsEvents = streamsEvents(response, operation);
    const progress = (data: unknown) => {
      if (wantsEvents) sendEvent(response, { name: 'progress', data });
    };
    const body = service ? service.payloadOf(input.body) : input.body;
    const idempotency = idempotencyOf(
      api.idempotencyRecords,
      operation,
      caller,
      { ...input, body },
      response,
    );
    return { ...input, caller: { ...caller, idempotency }, wantsEvents, progress };
  }

  /** Runs before the body is read, so that an anonymous caller cannot make the server buffer a 50 MB upload. */
  async function authorise(operation: Operation, response: Response) {
    const authorised = await api.authorise(
      withParameterPermission(operation, queryOf(response.req)),
      response.req,
    );
    if (authorised.renewal && !response.headersSent) response.set('Authorization', authorised.renewal);
    return authorised;
  }

  async function handleWithService(
    service: Service,
    operation: Operation,
    response: Response,
  ): Promise<void> {
    const { caller } = await authorise(operation, response);
    try {
      const call = await callOf(operation, caller, response, service);
      await sendReply(response, operation, await service.handle(operation, call));
    } catch (error) {
      if (error instanceof ApiError && error.status < 500) await service.onRefusal(operation, caller, error);
      throw error;
    }
  }

  async function handleWithMainContract(operation: Operation, response: Response): Promise<void> {
    const { caller, renewal } = await authorise(operation, response);
    const call = await callOf(operation, caller, response);
    // The cast is safe because the call has been validated against the contract that the types come from.
    const handle = handlers[operation.operationId as OperationId] as AnyHandler;
    // A handler returns a feed only when the client asked for events, and such requests are not cached.
    const load = () => handle(call) as Promise<AnyReply>;
    const version = call.wantsEvents ? undefined : await api.versions[operation['x-depends-on'] ?? '']?.();
    const reply = await (version === undefined
      ? handle(call)
      : conditionalReply(version, operation, call, load, { cache: api.cache, isBrowserCacheable: !renewal }));
    await ('feed' in reply
      ? sendFeed(response, reply.feed, closing, () => authorise(operation, response))
      : sendReply(response, operation, reply));
  }

  return async (request, response) => {
    const service = api.services.find((each) => each.serves(request.path));
    const { contract } = service ?? api;
    const operation = contract.match(request.method, request.path);
    // A service's paths may hold personal ids and API keys, which must stay out of the log.
    if (operation) logPathAs(request, service ? operation.path : request.path);
    const finished = metrics.startRequest(operation?.operationId ?? 'none');
    response.set('Cache-Control', 'no-store');
    try {
      response.locals.signer = await service?.signer?.();
      if (!operation) throw noSuchRoute(contract, request, response);
      await (service
        ? handleWithService(service, operation, response)
        : handleWithMainContract(operation, response));
    } catch (error) {
      const format =
        service?.failureFormat(operation) ?? failureFormats[operation?.['x-failure-format'] ?? ''];
      sendFailure(
        response,
        error,
        operation,
        format,
        (failure) => service?.statusOf(failure, operation) ?? failure.status,
      );
    }
    finished(response.statusCode);
  };
}

function queryOf({ url }: Request): [string, string][] {
  return [...new URLSearchParams(/\?(.*)/s.exec(url)?.[1])];
}

async function readInput(
  contract: Contract,
  operation: Operation,
  request: Request,
  response: Response,
): Promise<Omit<AnyCall, 'caller' | 'wantsEvents' | 'progress'>> {
  const { content = {}, required = false } = operation.requestBody ?? {};
  const parts = content['multipart/form-data']?.schema.properties;
  const form = parts && (await readFormBody(request, response, parts));
  const body = content['application/json'] && (await readJsonBody(request, response, required));
  response.locals.sent = body;
  const sent = [...queryOf(request), ...(form?.fields ?? [])];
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
    bytes: Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0),
    files: form?.files ?? [],
    origin: `${request.protocol}://${request.host}`,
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

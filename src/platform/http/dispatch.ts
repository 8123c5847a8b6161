import type { Request, RequestHandler, Response } from 'express';
import { ApiError } from '../errors.js';
import type { IdempotencyRecords } from '../sealing/idempotency-records.js';
import { quoted } from '../wording.js';
import { type Contract, declaredQuery, type Operation, permissionRaised } from './contract.js';
import { type AnyReply, type FailureFormat, sendFailure, sendReply } from './envelope.js';
import { type Feed, sendEvent, sendFeed, streamsEvents } from './event-stream.js';
import { readFormBody } from './form-body.js';
import { idempotencyOf } from './idempotency.js';
import { readJsonBody } from './json-body.js';
import type { Metrics } from './metrics.js';
import type { AnyCall, Caller, Handlers, OperationId } from './operation.js';
import { logPathAs } from './request-log.js';
import type { ResponseCache } from './response-cache.js';
import type { Service } from './service.js';
import { unlessStalled } from './stalls.js';
import { replyAt } from './conditional-reply.js';

type AnyHandler = (call: AnyCall) => Promise<AnyReply | { feed: Feed }>;

/** Says who is calling, or throws when they may not. `renewal` is a fresh `Authorization` header for them. */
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

/** A request's way: match its operation, admit its caller, read and check what it carries, call the handler. */
export function dispatch(api: Api, stallMs: number, closing: AbortSignal): RequestHandler {
  const { handlers, failureFormats, metrics } = api;

  async function callOf(operation: Operation, caller: Caller, response: Response, service?: Service) {
    const reading = readInput((service ?? api).contract, operation, response.req, response);
    const input = await unlessStalled(reading, response, stallMs);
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

  /** Before the body, so that a stranger cannot have 50 MB read. */
  async function admit(operation: Operation, response: Response) {
    const admitted = await api.authorise(permissionRaised(operation, queryOf(response.req)), response.req);
    if (admitted.renewal && !response.headersSent) response.set('Authorization', admitted.renewal);
    return admitted;
  }

  async function answerFor(service: Service, operation: Operation, response: Response): Promise<void> {
    const { caller } = await admit(operation, response);
    try {
      const call = await callOf(operation, caller, response, service);
      await sendReply(response, operation, await service.handle(operation, call));
    } catch (error) {
      if (error instanceof ApiError && error.status < 500) await service.onRefusal(operation, caller, error);
      throw error;
    }
  }

  async function answer(operation: Operation, response: Response): Promise<void> {
    const { caller, renewal } = await admit(operation, response);
    const call = await callOf(operation, caller, response);
    // The contract's checks are what make the call fit the handler's generated types.
    const handle = handlers[operation.operationId as OperationId] as AnyHandler;
    // Only those who want events get a feed.
    const ask = () => handle(call) as Promise<AnyReply>;
    const version = call.wantsEvents ? undefined : await api.versions[operation['x-depends-on'] ?? '']?.();
    const reply = await (version === undefined
      ? handle(call)
      : replyAt(version, operation, call, ask, { cache: api.cache, mayBeStored: !renewal }));
    await ('feed' in reply
      ? sendFeed(response, reply.feed, closing, () => admit(operation, response))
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
      await (service ? answerFor(service, operation, response) : answer(operation, response));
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

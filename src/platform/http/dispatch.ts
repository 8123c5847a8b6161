import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Request, Response } from 'express';
import { ApiError } from '../errors.js';
import type { IdempotencyRecords } from '../sealing/idempotency-records.js';
import { quoted } from '../wording.js';
import type { Capacity } from './capacity.js';
import { conditionalReply, type DataVersion } from './conditional-reply.js';
import type { Contract, Operation } from './contract.js';
import { type Feed, sendEvent, sendFeed, streamsEvents } from './event-stream.js';
import { idempotencyOf } from './idempotency.js';
import type { Metrics } from './metrics.js';
import type { AnyCall, Caller, Handlers, OperationId } from './operation.js';
import { withParameterPermission } from './query-parameters.js';
import { type Input, queryOf, readInput } from './read-input.js';
import { logPathAs } from './request-log.js';
import { Reservation } from './reservation.js';
import type { ResponseCache } from './response-cache.js';
import { type AnyReply, type FailureFormat, sendFailure, sendReply } from './send-reply.js';
import type { Service } from './service.js';
import { cutOffIfUnread, withStallTimeout } from './stalls.js';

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
  /** By the names that operations give as `x-depends-on`. */
  versions: Partial<Record<string, DataVersion>>;
  /** The other origins that the console may send requests to. */
  pageConnections: readonly string[];
  cache: ResponseCache;
  idempotencyRecords: IdempotencyRecords;
  metrics: Metrics;
}

interface Serving {
  /** How long a client may pause while it sends. It may pause twice as long while it reads. */
  stallMs: number;
  capacity: Capacity;
  closing: AbortSignal;
}

/** A request that has matched an operation. */
interface Exchange {
  operation: Operation;
  service: Service | undefined;
  response: Response;
  reservation: Reservation;
}

/** Handles a request: matches its operation, authorises the caller, reads and validates the input, calls the handler. */
export function dispatch(api: Api, { stallMs, capacity, closing }: Serving) {
  const { handlers, failureFormats, metrics } = api;

  async function authorise({ operation, response }: Exchange) {
    // A token that an earlier check renewed must not be sent with a refusal.
    if (!response.headersSent) response.removeHeader('Authorization');
    const authorised = await api.authorise(
      withParameterPermission(operation, queryOf(response.req)),
      response.req,
    );
    if (authorised.renewal && !response.headersSent) response.set('Authorization', authorised.renewal);
    return authorised;
  }

  /**
   * The caller is authorised before the body is read, so that an anonymous caller cannot make the server buffer an upload. A
   * write is authorised again if it was delayed, because its caller may have lost the permission in the meantime.
   */
  async function receiveCall(exchange: Exchange) {
    const { operation, service, response, reservation } = exchange;
    const isWrite = mayWrite(operation);
    // Node announces a request before it parses a body that came in the same packet.
    if (isWrite && !response.req.complete) await yieldToEventLoop();
    const hadArrived = response.req.complete;
    const first = await authorise(exchange);
    reservation.isAnonymous = first.caller.via === 'none';
    const reading = readInput((service ?? api).contract, operation, response, reservation);
    const input = await reportingRefusal(
      exchange,
      first.caller,
      withStallTimeout(reading, response, stallMs),
    );
    const isDelayed = !hadArrived || reservation.hasWaited;
    const { caller, renewal } = isWrite && isDelayed ? await authorise(exchange) : first;
    return { call: callOf(exchange, caller, input), renewal };
  }

  function callOf(
    { operation, service, response, reservation }: Exchange,
    caller: Caller,
    input: Input,
  ): AnyCall {
    const wantsEvents = streamsEvents(response, operation);
    const payload = service ? { ...input, body: service.payloadOf(input.body) } : input;
    const idempotency = idempotencyOf(api.idempotencyRecords, operation, caller, payload, response);
    return {
      ...input,
      caller: { ...caller, idempotency },
      wantsEvents,
      progress(data) {
        if (wantsEvents) sendEvent(response, { name: 'progress', data });
      },
      get signal() {
        return reservation.signal;
      },
    };
  }

  async function replyOf(exchange: Exchange): ReturnType<AnyHandler> {
    const { operation, service, reservation } = exchange;
    const { call, renewal } = await receiveCall(exchange);
    if (service) return reportingRefusal(exchange, call.caller, service.handle(operation, call));
    // Only work that has to be done is queued, so a cached response or a 304 never waits.
    const handle = async () => {
      if (operation['x-queue']) await reservation.enter(operation['x-queue']);
      // The cast is safe because the call has been validated against the contract that the types come from.
      return (handlers[operation.operationId as OperationId] as AnyHandler)(call);
    };
    const version = call.wantsEvents ? undefined : api.versions[operation['x-depends-on'] ?? ''];
    if (version === undefined) return handle();
    // A handler returns a feed only when the client asked for events, and such requests are not cached.
    const load = handle as () => Promise<AnyReply>;
    return conditionalReply(version, operation, call, load, {
      cache: api.cache,
      isBrowserCacheable: !renewal,
    });
  }

  async function respond(exchange: Exchange): Promise<void> {
    const { operation, response } = exchange;
    const reply = await replyOf(exchange);
    if ('feed' in reply) return sendFeed(response, reply.feed, closing, () => authorise(exchange));
    cutOffIfUnread(response, 2 * stallMs);
    return sendReply(response, operation, reply);
  }

  return async (request: Request, response: Response): Promise<void> => {
    const { method, path } = request;
    const service = api.services.find((each) => each.serves(path));
    const { contract } = service ?? api;
    const operation = contract.match(method, path);
    // A service's paths may hold personal ids and API keys, which must stay out of the log.
    if (operation) logPathAs(response, service ? operation.path : path);
    const finished = metrics.startRequest(operation?.operationId ?? 'none');
    response.setHeader('Cache-Control', 'no-store');
    const reservation = new Reservation(capacity, response);
    try {
      if (service?.signer) response.locals.signer = await service.signer();
      if (!operation) throw noSuchRoute(contract, request, response);
      await respond({ operation, service, response, reservation });
    } catch (error) {
      const format =
        service?.failureFormat(operation) ?? failureFormats[operation?.['x-failure-format'] ?? ''];
      sendFailure(
        response,
        reservation.explain(error),
        operation,
        format,
        (failure) => service?.statusOf(failure, operation) ?? failure.status,
      );
    } finally {
      reservation.end();
    }
    finished(response.statusCode);
  };
}

/** Some reads use POST. Those that are cached are known to be reads, and any other is treated as a write. */
function mayWrite(operation: Operation): boolean {
  return operation.method !== 'get' && operation['x-depends-on'] === undefined;
}

async function reportingRefusal<Value>(
  { service, operation }: Exchange,
  caller: Caller,
  work: Promise<Value>,
): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ApiError && error.status < 500) await service?.onRefusal(operation, caller, error);
    throw error;
  }
}

function noSuchRoute(contract: Contract, { method, path }: Request, response: Response): ApiError {
  const allowed = contract.methodsOf(path).join(', ');
  if (!allowed)
    return new ApiError('NOT_FOUND', `There is no route ${quoted(path)}. See /swagger-ui/index.html.`);
  response.set('Allow', allowed);
  return new ApiError('METHOD_NOT_ALLOWED', `${quoted(path)} takes ${allowed}, not ${method}.`);
}

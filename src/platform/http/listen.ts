import { once, setMaxListeners } from 'node:events';
import { createServer, IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler, type Express, type Router } from 'express';
import type { PlatformSettings } from '../config/settings.js';
import { codeOf, messageOf, StartupError } from '../errors.js';
import type { Logger } from '../logger.js';
import { apiDocs } from './api-docs.js';
import { Capacity } from './capacity.js';
import { clientErrorHandler } from './client-errors.js';
import { consoleFiles } from './console-files.js';
import { type Api, dispatch } from './dispatch.js';
import { requestLog } from './request-log.js';
import { securityHeaders } from './security-headers.js';
import { sendFailure } from './send-reply.js';
import type { Service } from './service.js';

const MAX_STALL_MS = 15_000;
/**
 * Longer than the 60 s after which proxies close an idle connection, so that the proxy closes first. Node's default
 * of 5 s can also cut off a response that a busy client has not read yet.
 */
const KEEP_ALIVE_MS = 65_000;

type Address = Pick<PlatformSettings, 'host' | 'port'> & {
  /** The setting that chose the port, if that is not PORT. */
  portSetting?: string;
};
type HttpSettings = Address &
  Pick<PlatformSettings, 'allowedOrigins' | 'trustedProxies' | 'requestTimeoutSeconds'>;

export interface Listener {
  url: string;
  /** Takes no new requests, and lets those in flight finish. */
  close(): Promise<void>;
}

export function listen(settings: HttpSettings, api: Api, logger: Logger): Promise<Listener> {
  return serve(settings, api, logger, [apiDocs(api), consoleFiles(api)]);
}

/** Serves a single service on a port of its own, without the console, the API explorer or CORS. */
export function listenForService(
  settings: HttpSettings,
  api: Api,
  service: Service,
  logger: Logger,
): Promise<Listener> {
  const alone = { ...api, contract: service.contract, services: [service] };
  return serve({ ...settings, allowedOrigins: [] }, alone, logger, []);
}

async function serve(settings: HttpSettings, api: Api, logger: Logger, pages: Router[]): Promise<Listener> {
  const requestTimeout = settings.requestTimeoutSeconds * 1000;
  const stallMs = Math.min(MAX_STALL_MS, requestTimeout / 2);
  const app = express().disable('etag').set('trust proxy', settings.trustedProxies);
  app.use(requestLog(logger), ...securityHeaders(settings.allowedOrigins, api.contract));
  // Every open event stream listens to this signal. Otherwise it would keep the server from closing.
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const handle = dispatch(api, { stallMs, capacity: new Capacity(requestTimeout), closing: closing.signal });
  // The contract's routes come first, so that their requests are not compared with the path of every page.
  app.use((request, response, next) => {
    if (api.contract.match(request.method, request.path)) return handle(request, response);
    next();
    return undefined;
  });
  app.use(...pages, handle, fallbackErrorHandler);
  const timeouts = {
    requestTimeout,
    headersTimeout: stallMs,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: 1000,
  };
  const server = createServer({ ...timeouts, ...messageClassesOf(app) }, app);
  await bind(server.on('clientError', clientErrorHandler(logger)), settings);
  const { port } = server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(settings.host) ? '127.0.0.1' : settings.host;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${port}`,
    close() {
      closing.abort();
      return close(server, requestTimeout);
    },
  };
}

/**
 * Has Node create requests and responses with Express's prototypes. Otherwise Express swaps the prototype of each, which
 * makes V8 slow at everything that touches them, and halves the cached responses that can be sent.
 */
function messageClassesOf({ request, response }: Express) {
  const withPrototype = <Base extends typeof IncomingMessage | typeof ServerResponse>(
    base: Base,
    prototype: object,
  ) =>
    Object.assign(
      function (this: object, ...words: unknown[]) {
        Reflect.apply(base, this, words);
      },
      { prototype },
    ) as unknown as Base;
  return {
    IncomingMessage: withPrototype(IncomingMessage, request),
    ServerResponse: withPrototype(ServerResponse, response),
  };
}

/** Reports a port that is in use at once, rather than after the engines have started. */
export async function assertPortFree(address: Address): Promise<void> {
  await close(await bind(createServer(), address), 0);
}

const fallbackErrorHandler: ErrorRequestHandler = (error, _request, response, next) => {
  if (response.headersSent) next(error);
  else sendFailure(response, error);
};

async function bind(server: Server, { host, port, portSetting = 'PORT' }: Address): Promise<Server> {
  try {
    await once(server.listen(port, host), 'listening');
    return server;
  } catch (error) {
    const advice =
      codeOf(error) === 'EADDRINUSE'
        ? `it is in use. Is Cadre running already? Set ${portSetting} to use another.`
        : messageOf(error);
    throw new StartupError(`Cannot listen on port ${port} of ${host}: ${advice}`);
  }
}

async function close(server: Server, graceMs: number): Promise<void> {
  // A kept-alive connection turns idle only once its response has been sent.
  const sweep = setInterval(server.closeIdleConnections.bind(server), 100);
  const deadline = setTimeout(server.closeAllConnections.bind(server), graceMs);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}

import { once, setMaxListeners } from 'node:events';
import { createServer, IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler, type Express, type Router } from 'express';
import type { PlatformSettings } from '../config/settings.js';
import { codeOf, messageOf, StartupError } from '../errors.js';
import type { Logger } from '../logger.js';
import { apiDocs } from './api-docs.js';
import { browserRules } from './security-headers.js';
import { consoleFiles } from './console-files.js';
import { type Api, dispatch } from './dispatch.js';
import { sendFailure } from './envelope.js';
import { requestLog } from './request-log.js';
import type { Service } from './service.js';
import { refuseUnreadable } from './client-errors.js';

const LONGEST_STALL_MS = 15_000;
/** Past the minute after which proxies close theirs. Node's five seconds also cut off a busy client's unread answer. */
const KEEP_ALIVE_MS = 65_000;

type Address = Pick<PlatformSettings, 'host' | 'port'> & {
  /** The setting that chose the port, unless that is PORT. */ portSetting?: string;
};
type HttpSettings = Address &
  Pick<PlatformSettings, 'allowedOrigins' | 'trustedProxies' | 'requestTimeoutSeconds'>;

export interface Listener {
  url: string;
  /** Takes no new requests, and lets those in flight finish. */
  close(): Promise<void>;
}

export function listen(settings: HttpSettings, api: Api, logger: Logger): Promise<Listener> {
  return serve(settings, api, logger, [apiDocs(api), consoleFiles(api.contract)]);
}

/** Serves one service and nothing else, to no web page. */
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
  const stallMs = Math.min(LONGEST_STALL_MS, requestTimeout / 2);
  const app = express().disable('etag').set('trust proxy', settings.trustedProxies);
  app.use(requestLog(logger), ...browserRules(settings.allowedOrigins));
  // Every open feed listens to this, and would otherwise hold the server up.
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  app.use(...pages, dispatch(api, stallMs, closing.signal), lastResort);
  const timeouts = {
    requestTimeout,
    headersTimeout: stallMs,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: 1000,
  };
  const server = createServer({ ...timeouts, ...messageClassesOf(app) }, app);
  await bind(server.on('clientError', refuseUnreadable(logger)), settings);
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

/** Says that the port is taken at once, rather than after the engines have started. */
export async function assertPortFree(address: Address): Promise<void> {
  await close(await bind(createServer(), address), 0);
}

/** Express swaps the prototype of each request and response, which slows all later use of them. These need no swap. */
function messageClassesOf(app: Express) {
  class AppRequest extends IncomingMessage {}
  class AppResponse<Request extends IncomingMessage> extends ServerResponse<Request> {}
  app.request = Object.setPrototypeOf(AppRequest.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(AppResponse.prototype, app.response) as Express['response'];
  return { IncomingMessage: AppRequest, ServerResponse: AppResponse };
}

const lastResort: ErrorRequestHandler = (error, _request, response, next) => {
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
  // A kept-alive connection turns idle only once its request has been answered.
  const sweep = setInterval(server.closeIdleConnections.bind(server), 100);
  const deadline = setTimeout(server.closeAllConnections.bind(server), graceMs);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}

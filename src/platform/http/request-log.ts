import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pinoHttp } from 'pino-http';
import type { Logger } from '../logger.js';

const loggedPaths = new WeakMap<IncomingMessage, string>();

/**
 * Sets the path to log for a request that matched a route. For any other request only the start of the path is
 * logged, because a mistyped path may hold an API key or a personal id.
 */
export function logPathAs(request: IncomingMessage, path: string): void {
  loggedPaths.set(request, path);
}

/** Gives each request an id and a logger that carries it, and logs one line when its response has been sent. */
export function requestLog(logger: Logger) {
  return pinoHttp({
    logger,
    genReqId: requestId,
    quietReqLogger: true,
    quietResLogger: true,
    customAttributeKeys: { reqId: 'requestId' },
    customLogLevel: (request, response) => (isQuietProbe(request, response) ? 'debug' : 'info'),
    customSuccessObject: (request, _response, line: object) => ({ ...line, ...requestSummary(request) }),
    // The cause of a 5xx has a line of its own, so pino-http's made-up error would add only noise.
    customErrorObject: (request, _response, _error, line: object) => ({
      ...line,
      ...requestSummary(request),
      err: undefined,
    }),
    wrapSerializers: false,
    serializers: {
      req: (description: object) => description,
      res: ({ statusCode }: ServerResponse) => ({ status: statusCode }),
    },
  });
}

/** Headers and query strings stay out of the log: they can hold credentials. */
function requestSummary(request: IncomingMessage) {
  const start = request.url?.split('?', 1)[0]?.replace(/^(\/+[^/]+\/[^/]*\/).+/s, '$1…');
  return { req: { method: request.method, path: loggedPaths.get(request) ?? start } };
}

/** A gateway's own id is kept, so that one request can be followed through both logs. */
function requestId(request: IncomingMessage, response: ServerResponse): string {
  const given = request.headers['x-request-id'];
  const id = typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
  response.setHeader('X-Request-Id', id);
  return id;
}

function isQuietProbe({ url }: IncomingMessage, { statusCode }: ServerResponse): boolean {
  return statusCode === 200 && url?.startsWith('/health/') === true;
}

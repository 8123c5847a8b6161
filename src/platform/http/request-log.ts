import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RequestHandler, Response } from 'express';
import type { Logger } from '../logger.js';

interface RequestLog {
  logger: Logger;
  requestId: string;
  path: string | undefined;
}

const logOf = (response: Response) => response.locals.log as RequestLog;

/**
 * Sets the path to log for a request that matched a route. For any other request only the start of the path is
 * logged, because a mistyped path may hold an API key or a personal id.
 */
export function logPathAs(response: Response, path: string): void {
  logOf(response).path = path;
}

export function requestIdOf(response: Response): string {
  return logOf(response).requestId;
}

/** Returns a logger whose lines carry the request's id. */
export function loggerOf(response: Response): Logger {
  const { logger, requestId } = logOf(response);
  return logger.child({ requestId });
}

/** Gives each request an id, and logs one line when its response has ended. */
export function requestLog(logger: Logger): RequestHandler {
  return (request, response, next) => {
    const start = Date.now();
    const log: RequestLog = { logger, requestId: chooseId(request), path: undefined };
    response.locals.log = log;
    response.setHeader('X-Request-Id', log.requestId);
    response.on('close', () => {
      // Headers and query strings stay out of the log: they can hold credentials.
      const line = {
        requestId: log.requestId,
        req: { method: request.method, path: log.path ?? startOfPath(request) },
        res: { status: response.statusCode },
        responseTime: Date.now() - start,
      };
      logger[isQuietProbe(request, response) ? 'debug' : 'info'](line, outcomeOf(response));
    });
    next();
  };
}

/** A gateway's own id is kept, so that one request can be followed through both logs. */
function chooseId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

function startOfPath({ url }: IncomingMessage): string | undefined {
  return url?.split('?', 1)[0]?.replace(/^(\/+[^/]+\/[^/]*\/).+/s, '$1…');
}

function outcomeOf({ statusCode, writableEnded }: ServerResponse): string {
  if (statusCode >= 500) return 'request errored';
  return writableEnded ? 'request completed' : 'request aborted';
}

function isQuietProbe({ url }: IncomingMessage, { statusCode }: ServerResponse): boolean {
  return statusCode === 200 && url?.startsWith('/health/') === true;
}

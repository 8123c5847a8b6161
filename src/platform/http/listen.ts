import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler } from 'express';
import { codeOf, messageOf, StartupError } from '../errors.js';
import type { Logger } from '../logger.js';
import { apiDocs } from './api-docs.js';
import { Contract } from './contract.js';
import { dispatch } from './dispatch.js';
import { sendFailure } from './envelope.js';
import type { Handlers } from './operation.js';
import { requestLog } from './request-log.js';

const GRACE_MS = 30_000;

interface Address {
  host: string;
  port: number;
}

export interface Listener {
  url: string;
  /** Takes no new requests, and lets those in flight finish. */
  close(): Promise<void>;
}

export async function listen(address: Address, handlers: Handlers, logger: Logger): Promise<Listener> {
  const contract = await Contract.load();
  const app = express().disable('x-powered-by').disable('etag');
  app.use(requestLog(logger), apiDocs(contract), dispatch(contract, handlers), lastResort);
  const server = await bind(createServer(app), address);
  const { port } = server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(address.host) ? '127.0.0.1' : address.host;
  return { url: `http://${host.includes(':') ? `[${host}]` : host}:${port}`, close: () => close(server) };
}

/** Says that the port is taken at once, rather than after the engines have started. */
export async function requireFreePort(address: Address): Promise<void> {
  await close(await bind(createServer(), address));
}

const lastResort: ErrorRequestHandler = (error, _request, response, next) => {
  if (response.headersSent) next(error);
  else sendFailure(response, error);
};

async function bind(server: Server, { host, port }: Address): Promise<Server> {
  try {
    await once(server.listen(port, host), 'listening');
    return server;
  } catch (error) {
    const advice =
      codeOf(error) === 'EADDRINUSE'
        ? 'it is in use. Is Cadre running already? Set PORT to use another.'
        : messageOf(error);
    throw new StartupError(`Cannot listen on port ${port} of ${host}: ${advice}`);
  }
}

async function close(server: Server): Promise<void> {
  // A kept-alive connection turns idle only once its request has been answered.
  const sweep = setInterval(server.closeIdleConnections.bind(server), 100);
  const deadline = setTimeout(server.closeAllConnections.bind(server), GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}

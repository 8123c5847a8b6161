import type { Request } from 'express';
import { ApiError, quoted } from '../../platform/index.js';
import type { Identity } from './principal.js';

/** The gateway has checked the caller. Whatever token it passes on is its own, and means nothing here. */
export function gatewayIdentity(request: Request): Identity {
  const name = request.get('x-authenticated-userid')?.trim() ?? '';
  // Node reads a header as Latin-1, and a name in another script arrives as UTF-8.
  const decoded = Buffer.from(name, 'latin1').toString();
  return { name: decoded ? (decoded.includes('\uFFFD') ? name : decoded) : null, via: 'gateway', roles: [] };
}

/** With no token to lack, any web page could have its visitor's browser write here. */
export function requireListedOrigin(request: Request, allowed: readonly string[]): void {
  const origin = request.get('origin');
  if (origin === undefined || allowed.includes(origin) || isOwnLoopbackPage(origin, request)) return;
  throw new ApiError(
    'FORBIDDEN',
    `Pages of ${quoted(origin)} may not write. The operator can add it to CADRE_ALLOWED_ORIGINS.`,
  );
}

/** Swagger UI on this machine. Any other name could be a stranger's, pointed at this address. */
function isOwnLoopbackPage(origin: string, request: Request): boolean {
  return ['127.0.0.1', 'localhost', '[::1]'].some(
    (host) => origin === `http://${host}:${String(request.socket.localPort)}`,
  );
}

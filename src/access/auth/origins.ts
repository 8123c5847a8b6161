import type { Request } from 'express';
import { ApiError, quoted } from '../../platform/index.js';

/**
 * Protects cookie authentication from cross-site request forgery: a browser attaches the cookie whichever page
 * makes the request. Some of MOSIP's writes are GET requests, and a link sends no `Origin` header, so
 * `Sec-Fetch-Site` is checked too.
 */
export function assertTrustedPage(request: Request, allowedOrigins: readonly string[]): void {
  const site = request.get('sec-fetch-site') ?? 'none';
  if (site === 'same-origin') return;
  assertAllowedOrigin(request, allowedOrigins);
  if (site === 'none' || request.get('origin') !== undefined) return;
  throw new ApiError(
    'FORBIDDEN',
    'A link on another site may not use the Authorization cookie. Send the token in the Authorization header.',
  );
}

/**
 * Refuses a request from a web page whose origin is not allowed. Behind a gateway, or with a cookie, a page needs no
 * token of its own, so without this check any page could make its visitor's browser write to Cadre.
 */
export function assertAllowedOrigin(request: Request, allowed: readonly string[]): void {
  const origin = request.get('origin');
  if (origin === undefined || allowed.includes(origin) || isOwnLoopbackPage(origin, request)) return;
  throw new ApiError(
    'FORBIDDEN',
    `Pages of ${quoted(origin)} may not write. The operator can add it to CADRE_ALLOWED_ORIGINS.`,
  );
}

/**
 * Whether the origin is Cadre itself on this machine, as for Swagger UI. Only loopback names count, because any other
 * host name could be someone else's that resolves to this address (DNS rebinding).
 */
function isOwnLoopbackPage(origin: string, request: Request): boolean {
  return ['127.0.0.1', 'localhost', '[::1]'].some(
    (host) => origin === `http://${host}:${String(request.socket.localPort)}`,
  );
}

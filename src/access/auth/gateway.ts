import type { Request } from 'express';
import type { Principal } from './principal.js';

/** The gateway has already authenticated the caller. Any token that it forwards is its own, so Cadre ignores it. */
export function gatewayPrincipal(request: Request): Principal {
  const name = request.get('x-authenticated-userid')?.trim() ?? '';
  // Node decodes headers as Latin-1, but a name in another script is sent as UTF-8.
  const decoded = Buffer.from(name, 'latin1').toString();
  return { name: decoded ? (decoded.includes('\uFFFD') ? name : decoded) : null, via: 'gateway', roles: [] };
}

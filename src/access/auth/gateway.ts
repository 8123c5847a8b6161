import type { Request } from 'express';
import type { AccessSettings } from '../settings.js';
import type { Principal } from './principal.js';

export function gatewayWarnings({ auth, allowedOrigins }: AccessSettings): string[] {
  if (auth.mode !== 'gateway') return [];
  const unchecked =
    "CADRE_AUTH=gateway: Cadre does not check the old service's nine routes. Let nothing but the gateway reach it.";
  const noOrigins =
    "CADRE_ALLOWED_ORIGINS is not set, so a portal's writes will get 403. Set it to the portal's origin, such as https://portal.example.";
  return allowedOrigins.length > 0 ? [unchecked] : [unchecked, noOrigins];
}

/**
 * The gateway has already authenticated the caller. Any token that it forwards is its own, so Cadre ignores it. A write
 * by a caller without a name takes its author from `userId`.
 */
export function gatewayPrincipal(request: Request, prefersUserId: boolean): Principal {
  const header = request.get('x-authenticated-userid')?.trim() ?? '';
  // Node decodes headers as Latin-1, but a name in another script is sent as UTF-8.
  const decoded = Buffer.from(header, 'latin1').toString();
  const name = decoded.includes('\uFFFD') ? header : decoded;
  return { name: name || null, via: 'gateway', roles: [], prefersUserId };
}

import { parse } from 'cookie';
import type { Request } from 'express';
import { ApiError } from '../../platform/index.js';
import { requireListedOrigin } from './gateway.js';

/** MOSIP's clients send their token in a cookie named `Authorization`. This gives it in the header's form. */
export function cookieCredential(request: Request): string | undefined {
  const token = parse(request.get('cookie') ?? '').Authorization?.replace(/^Bearer[ +]/i, '');
  return token ? `Bearer ${token}` : undefined;
}

/** A browser adds a cookie to whatever any page has it send, and some of MOSIP's writes are plain links. */
export function requireTrustedPage(request: Request, allowedOrigins: readonly string[]): void {
  const site = request.get('sec-fetch-site') ?? 'none';
  if (site === 'same-origin') return;
  requireListedOrigin(request, allowedOrigins);
  if (site === 'none' || request.get('origin') !== undefined) return;
  throw new ApiError('FORBIDDEN', "A link on another site may not use the Authorization cookie's rights.");
}

import { parse } from 'cookie';
import type { Request } from 'express';

/** MOSIP's clients send their token in a cookie named `Authorization`. This returns it as `Bearer <token>`. */
export function cookieCredential(request: Request): string | undefined {
  const token = parse(request.get('cookie') ?? '').Authorization?.replace(/^Bearer[ +]/i, '');
  return token ? `Bearer ${token}` : undefined;
}

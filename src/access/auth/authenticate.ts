import type { Request } from 'express';
import type { Operation } from '../../platform/index.js';
import type { AccessSettings } from '../settings.js';
import type { BearerTokens } from './bearer-tokens.js';
import { cookieCredential } from './cookie.js';
import { gatewayPrincipal } from './gateway.js';
import { assertTrustedPage } from './origins.js';
import { anonymousPermissions, PUBLIC } from './permissions.js';
import { ANONYMOUS, type Principal } from './principal.js';

/** Returns a function that finds out who sent a request, from the gateway's header, a bearer token or a cookie. */
export function createAuthenticator(bearerTokens: BearerTokens, { auth, allowedOrigins }: AccessSettings) {
  const openToAll = anonymousPermissions(auth);

  function fromCookie(operation: Operation, request: Request): string | undefined {
    const acceptsCookie = operation.security?.some((scheme) => 'cookie' in scheme);
    const credential = acceptsCookie ? cookieCredential(request) : undefined;
    if (credential && !openToAll.includes(operation['x-permission'] ?? ''))
      assertTrustedPage(request, allowedOrigins);
    return credential;
  }

  return (operation: Operation, request: Request): Promise<Principal> | Principal => {
    if (auth.mode === 'gateway' && operation['x-old-service'])
      return gatewayPrincipal(request, auth.prefersUserId);
    const header = request.get('authorization');
    // MOSIP's clients send their token in the cookie and a placeholder word in the header, so the header takes
    // precedence only if it has a bearer token.
    const authorization = /^Bearer /i.test(header ?? '')
      ? header
      : (fromCookie(operation, request) ?? header);
    // Public operations ignore the token, because a browser application still sends its expired one when it
    // signs in again.
    return authorization && operation['x-permission'] !== PUBLIC
      ? bearerTokens.authenticate(authorization)
      : ANONYMOUS;
  };
}

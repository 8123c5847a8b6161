import type { Request } from 'express';
import { ApiError, type Authorise, type Caller } from '../../platform/index.js';
import type { Services } from '../services.js';
import type { AccessSettings } from '../settings.js';
import { createAuthenticator } from './authenticate.js';
import type { BearerTokens } from './bearer-tokens.js';
import { assertAllowedOrigin } from './origins.js';
import { anonymousPermissions, SIGNED_IN } from './permissions.js';
import { ANONYMOUS, notSignedIn, type Principal } from './principal.js';

/** Authenticates a request, and checks the permission that its operation declares. Refusals go to the audit log. */
export function createAuthoriser(
  { roles, audit }: Services,
  bearerTokens: BearerTokens,
  settings: AccessSettings,
): Authorise {
  const authenticate = createAuthenticator(bearerTokens, settings);
  const openToAll = anonymousPermissions(settings.auth);

  function assertPermitted({ via, permissions }: Caller, permission: string, request: Request): void {
    if (via === 'gateway') {
      if (!permission.endsWith(':read')) assertAllowedOrigin(request, settings.allowedOrigins);
    } else if (via === 'none' && !openToAll.includes(permission)) {
      throw notSignedIn('Sign in with POST /v1/auth/login, and send its token in the Authorization header.');
    } else if (![SIGNED_IN, ...openToAll, ...permissions].includes(permission)) {
      throw new ApiError('FORBIDDEN', `This needs the role ${roles.granting(permission).join(' or ')}.`);
    }
  }

  function callerOf(
    { name, via, credentialId, prefersUserId, roles: callerRoles }: Principal,
    request: Request,
  ): Caller {
    return {
      name,
      via,
      credentialId,
      prefersUserId,
      roles: callerRoles,
      permissions: roles.permissionsOf(callerRoles),
      address: request.ip ?? null,
      requestId: request.res?.get('X-Request-Id') ?? null,
    };
  }

  return async (operation, request) => {
    let principal = ANONYMOUS;
    try {
      principal = await authenticate(operation, request);
      const caller = callerOf(principal, request);
      assertPermitted(caller, operation['x-permission'] ?? '', request);
      return { caller, renewal: principal.freshToken && `Bearer ${principal.freshToken}` };
    } catch (error) {
      if (error instanceof ApiError && error.status < 500) {
        // The contract's path template is recorded, because the actual path can contain anything the sender chooses.
        const route = `${operation.method.toUpperCase()} ${operation.path}`;
        const detail = `${route} answered ${error.status}: ${error.message}`;
        await audit.recordRefusal(callerOf(principal, request), route, { action: 'request-refused', detail });
      }
      throw error;
    }
  };
}

import type { Request } from 'express';
import { type Authorise, ApiError, type Caller, type Operation, StartupError } from '../../platform/index.js';
import type { Roles } from '../roles.js';
import type { Services } from '../services.js';
import type { AccessSettings } from '../settings.js';
import type { Credentials } from './bearer-tokens.js';
import { cookieCredential, requireTrustedPage } from './cookie.js';
import { gatewayIdentity, requireListedOrigin } from './gateway.js';
import { type Identity, notSignedIn } from './principal.js';

const PUBLIC = 'public';
const SIGNED_IN = 'signed-in';

const NOBODY: Identity = { name: null, via: 'none', roles: [] };

/** A route whose permission was forgotten or mistyped must not be served at all. */
export function requireDeclaredPermissions(operations: readonly Operation[], roles: Roles): void {
  const isKnown = (permission = '') =>
    [PUBLIC, SIGNED_IN].includes(permission) || roles.granting(permission).length > 0;
  const names = operations
    .filter(
      (operation) =>
        !isKnown(operation['x-permission']) ||
        operation.parameters.some((parameter) => !isKnown(parameter['x-permission'] ?? PUBLIC)),
    )
    .map(({ operationId }) => operationId);
  if (names.length > 0)
    throw new StartupError(`These operations declare no known x-permission: ${names.join(', ')}.`);
}

/** Decides who may call an operation, by the permission that it declares. Refusals go to the audit log. */
export function admission(
  { roles, audit }: Services,
  credentials: Credentials,
  settings: AccessSettings,
): Authorise {
  const { mode, publicReads, publicMetrics } = settings.auth;
  const everyoneMay = [
    PUBLIC,
    ...(publicReads ? ['framework:read', 'masterdata:read'] : []),
    ...(publicMetrics ? ['metrics:read'] : []),
  ];

  function fromCookie(operation: Operation, request: Request): string | undefined {
    const acceptsCookie = operation.security?.some((scheme) => 'cookie' in scheme);
    const credential = acceptsCookie ? cookieCredential(request) : undefined;
    if (credential && !everyoneMay.includes(operation['x-permission'] ?? ''))
      requireTrustedPage(request, settings.allowedOrigins);
    return credential;
  }

  function identify(operation: Operation, request: Request): Promise<Identity> | Identity {
    if (mode === 'gateway' && operation['x-old-service']) return gatewayIdentity(request);
    const header = request.get('authorization');
    // MOSIP's clients put a mere word in the header, beside the cookie.
    const authorization = /^Bearer /i.test(header ?? '')
      ? header
      : (fromCookie(operation, request) ?? header);
    // A browser application sends its expired token along with the sign-in that is to replace it.
    return authorization && operation['x-permission'] !== PUBLIC
      ? credentials.identify(authorization)
      : NOBODY;
  }

  function authorise({ via, permissions }: Caller, permission: string, request: Request): void {
    if (via === 'gateway') {
      if (!permission.endsWith(':read')) requireListedOrigin(request, settings.allowedOrigins);
    } else if (via === 'none' && !everyoneMay.includes(permission)) {
      throw notSignedIn('Sign in with POST /v1/auth/login, and send its token in the Authorization header.');
    } else if (![SIGNED_IN, ...everyoneMay, ...permissions].includes(permission)) {
      throw new ApiError('FORBIDDEN', `This needs the role ${roles.granting(permission).join(' or ')}.`);
    }
  }

  function callerOf({ name, via, credentialId, roles: held }: Identity, request: Request): Caller {
    const [address = null, requestId = null] = [request.ip, request.res?.get('X-Request-Id')];
    return {
      name,
      via,
      credentialId,
      roles: held,
      permissions: roles.permissionsOf(held),
      address,
      requestId,
    };
  }

  return async (operation, request) => {
    let identity = NOBODY;
    try {
      identity = await identify(operation, request);
      const caller = callerOf(identity, request);
      authorise(caller, operation['x-permission'] ?? '', request);
      return { caller, renewal: identity.freshToken && `Bearer ${identity.freshToken}` };
    } catch (error) {
      if (error instanceof ApiError && error.status < 500) {
        // The route as the contract writes it: a real path may hold anything that its sender likes.
        const route = `${operation.method.toUpperCase()} ${operation.path}`;
        const detail = `${route} answered ${error.status}: ${error.message}`;
        await audit.recordRefusal(callerOf(identity, request), route, { action: 'request-refused', detail });
      }
      throw error;
    }
  };
}

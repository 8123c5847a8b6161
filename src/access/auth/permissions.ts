import { type Operation, StartupError } from '../../platform/index.js';
import type { Roles } from '../roles.js';
import type { AuthSettings } from '../settings.js';

export const PUBLIC = 'public';
export const SIGNED_IN = 'signed-in';

/** The permissions that every caller has, even without signing in. */
export function anonymousPermissions({ publicReads, publicMetrics }: AuthSettings): string[] {
  return [
    PUBLIC,
    ...(publicReads ? ['framework:read', 'masterdata:read'] : []),
    ...(publicMetrics ? ['metrics:read'] : []),
  ];
}

/** Stops the server from starting if an operation's permission is missing or mistyped. */
export function assertDeclaredPermissions(operations: readonly Operation[], roles: Roles): void {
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

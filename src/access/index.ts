import { BackgroundJob, type Graph, type Logger, type Operation, type Vault } from '../platform/index.js';
import { isAdministrator } from './accounts/accounts.js';
import { createFirstAdministrator } from './accounts/administrator.js';
import { accountHandlers } from './accounts/handlers.js';
import { auditHandlers } from './audit/handlers.js';
import { createAuthoriser } from './auth/authorise.js';
import { BearerTokens } from './auth/bearer-tokens.js';
import { gatewayWarnings } from './auth/gateway.js';
import { assertDeclaredPermissions } from './auth/permissions.js';
import type { Grants } from './roles.js';
import { createServices } from './services.js';
import { sessionHandlers } from './sessions/handlers.js';
import type { AccessSettings } from './settings.js';
import { tokenHandlers } from './tokens/handlers.js';

export { isUsername, nameKey, readUsername } from './accounts/account.js';
export { hashNewPassword, verifyPassword } from './accounts/passwords.js';
export { FIRST_ADMINISTRATOR, recoverAdministrator } from './accounts/administrator.js';
export { type Actor, type Audit, LOCAL_ACTOR, recordLocalAction } from './audit/audit.js';
export { gatewayWarnings };
export { networkOf } from './network.js';
export type { Grants } from './roles.js';
export { createServices, type Services } from './services.js';

/**
 * A registry still counts as new with up to this many sealed records of each kind. They are what starting it and
 * signing in leave behind.
 */
export const MAX_RECORDS_IN_NEW_REGISTRY = {
  account: 1,
  session: Infinity,
  audit: Infinity,
  'provider-name': Infinity,
};

interface Dependencies {
  graph: Graph;
  vault: Vault;
  settings: AccessSettings;
  /** The roles and permissions that the other modules define. */
  grants: readonly Grants[];
  operations: readonly Operation[];
  logger: Logger;
}

export type Access = Awaited<ReturnType<typeof startAccess>>;

/**
 * Starts authentication, authorisation and the audit log. It must start before the other modules, because their data
 * would mark the registry as used, and `admin` would then not be created.
 */
export async function startAccess({ graph, vault, settings, grants, operations, logger }: Dependencies) {
  const services = createServices(graph, vault, settings.auth, grants);
  assertDeclaredPermissions(operations, services.roles);
  const { isNewRegistry, adminPassword } = await createFirstAdministrator(
    services,
    settings.auth.adminPassword,
  );
  if (!(await services.accounts.all()).some(isAdministrator)) {
    logger.warn('there is no active administrator: run `cadre user recover`');
  }
  for (const warning of gatewayWarnings(settings)) logger.warn(warning);

  const sweeper = new BackgroundJob('expired records', 600_000, logger, async () => {
    await vault.sweepExpired();
    await services.rateLimiter.sweepExpired();
  });
  sweeper.start();

  const { oidc } = settings.auth;
  const bearerTokens = new BearerTokens(services, oidc);
  return {
    authorise: createAuthoriser(services, bearerTokens, settings),
    handlers: {
      ...sessionHandlers(services, oidc),
      ...tokenHandlers(services),
      ...accountHandlers(services),
      ...auditHandlers(services),
    },
    /** The console's pages ask the identity provider for tokens. */
    pageConnections: oidc?.console ? [new URL(oidc.issuer).origin] : [],
    audit: services.audit,
    callers: services.callers,
    provisioning: services.provisioning,
    rateLimiter: services.rateLimiter,
    isNewRegistry,
    localToken: bearerTokens.localToken,
    /** Defined only on the start that generated the password. */
    adminPassword,
    stop: () => sweeper.stop(),
  };
}

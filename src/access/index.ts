import { BackgroundJob, type Graph, type Logger, type Operation, type Vault } from '../platform/index.js';
import { isAdministrator } from './accounts/accounts.js';
import { createFirstAdministrator } from './accounts/administrator.js';
import { accountHandlers } from './accounts/handlers.js';
import { auditHandlers } from './audit/handlers.js';
import { admission, requireDeclaredPermissions } from './auth/authorise.js';
import { Credentials } from './auth/bearer-tokens.js';
import type { Grants } from './roles.js';
import { createServices } from './services.js';
import { sessionHandlers } from './sessions/handlers.js';
import type { AccessSettings } from './settings.js';
import { tokenHandlers } from './tokens/handlers.js';

export { isUsername, nameKey, readUsername } from './accounts/account.js';
export { hashNewPassword, isPassword } from './accounts/passwords.js';
export { FIRST_ADMINISTRATOR, recoverAdministrator } from './accounts/administrator.js';
export { type Actor, type Audit, recordLocalAct, THIS_MACHINE } from './audit/audit.js';
export type { Grants } from './roles.js';
export { createServices, type Services } from './services.js';

export const GATEWAY_WARNING =
  "CADRE_AUTH=gateway: Cadre does not check the old service's nine routes. Let nothing but the gateway reach it.";

/** The most sealed records of each kind in a registry that has been started and looked at, and no more. */
export const NEW_REGISTRY_RECORDS = { account: 1, session: Infinity, audit: Infinity };

interface Dependencies {
  graph: Graph;
  vault: Vault;
  settings: AccessSettings;
  /** Those of every other module. */
  grants: readonly Grants[];
  operations: readonly Operation[];
  logger: Logger;
}

export type Access = Awaited<ReturnType<typeof startAccess>>;

/** Who may do what. It must start before the other modules, whose data would mark the registry as used. */
export async function startAccess({ graph, vault, settings, grants, operations, logger }: Dependencies) {
  const services = createServices(graph, vault, settings.auth, grants);
  requireDeclaredPermissions(operations, services.roles);
  const { isNewRegistry, adminPassword } = await createFirstAdministrator(
    services,
    settings.auth.adminPassword,
  );
  if (!(await services.accounts.all()).some(isAdministrator)) {
    logger.warn('there is no active administrator: run `cadre user recover`');
  }
  if (settings.auth.mode === 'gateway') logger.warn(GATEWAY_WARNING);

  const sweeper = new BackgroundJob('expired credentials', 600_000, logger, async () => {
    await vault.sweepExpired();
    await services.rateLimiter.sweepExpired();
  });
  sweeper.start();

  const credentials = new Credentials(services, settings.auth.oidc);
  return {
    authorise: admission(services, credentials, settings),
    handlers: {
      ...sessionHandlers(services),
      ...tokenHandlers(services),
      ...accountHandlers(services),
      ...auditHandlers(services),
    },
    audit: services.audit,
    enrolment: services.enrolment,
    rateLimiter: services.rateLimiter,
    isNewRegistry,
    localToken: credentials.localToken,
    /** Set on the one start that generated it. */
    adminPassword,
    stop: () => sweeper.stop(),
  };
}

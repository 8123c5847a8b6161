import { type Graph, RateLimiter, type Vault } from '../platform/index.js';
import { Accounts } from './accounts/accounts.js';
import { Provisioning } from './accounts/provisioning.js';
import { Audit } from './audit/audit.js';
import { Callers } from './auth/callers.js';
import { ProviderNames } from './auth/provider-names.js';
import { type Grants, Roles } from './roles.js';
import { Lockout } from './sessions/lockout.js';
import { Sessions } from './sessions/sessions.js';
import type { AuthSettings } from './settings.js';
import { ApiTokens } from './tokens/api-tokens.js';

export type Services = ReturnType<typeof createServices>;

export function createServices(
  graph: Graph,
  vault: Vault,
  settings: AuthSettings,
  grants: readonly Grants[] = [],
) {
  const roles = new Roles(grants);
  const audit = new Audit(vault);
  const accounts = new Accounts(vault, audit);
  const sessions = new Sessions(vault, accounts, settings);
  const tokens = new ApiTokens(vault, accounts, roles, audit);
  const callers = new Callers(vault, sessions, tokens, roles);
  const rateLimiter = new RateLimiter(graph, vault.keyring);
  const lockout = new Lockout(rateLimiter, settings);
  const providerNames = new ProviderNames(vault, accounts);
  const provisioning = new Provisioning(vault, accounts, lockout, providerNames);
  return {
    vault,
    roles,
    audit,
    accounts,
    sessions,
    tokens,
    callers,
    rateLimiter,
    lockout,
    provisioning,
    providerNames,
  };
}

import { ApiError, type Caller, type Run, type Vault } from '../../platform/index.js';
import type { Roles } from '../roles.js';
import type { Sessions } from '../sessions/sessions.js';
import type { ApiTokens } from '../tokens/api-tokens.js';

/**
 * Checks a caller again inside a write's transaction. Between authorisation and that transaction a request may wait
 * for its body, a password hash or the write gate, and its caller's access may be revoked meanwhile.
 */
export class Callers {
  constructor(
    private readonly vault: Vault,
    private readonly sessions: Sessions,
    private readonly tokens: ApiTokens,
    private readonly roles: Roles,
  ) {}

  /** `Vault.change` for a request. The check comes first, so that a revoked caller does not get a replay either. */
  change<Value>(caller: Caller, work: (run: Run) => Promise<Value>): Promise<Value> {
    return this.vault.change(async (run) => {
      await this.assertCurrent(run, caller);
      return caller.idempotency ? caller.idempotency(run, () => work(run)) : work(run);
    });
  }

  /**
   * Throws if the caller's session or API token has ended, or has lost a permission. Cadre cannot revoke any other
   * credential. It must be called inside `Vault.change`, so that no account changes before the commit.
   */
  async assertCurrent(run: Run, { via, name, credentialId, permissions }: Caller): Promise<void> {
    if (name === null || credentialId === undefined) return;
    const credentials = via === 'session' ? this.sessions : this.tokens;
    const held = this.roles.permissionsOf(await credentials.currentRoles(run, credentialId, name));
    if (permissions.some((permission) => !held.includes(permission)))
      throw new ApiError('FORBIDDEN', 'Your roles have changed since this request began.');
  }
}

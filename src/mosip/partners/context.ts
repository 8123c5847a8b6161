import type { Access } from '../../access/index.js';
import type { Caller, Run, Vault } from '../../platform/index.js';
import { now } from '../protocol/index.js';
import type { OwnKeys } from './certificates/own-keys.js';
import type { ChangeMetadata } from './records.js';
import { Scope } from './scope.js';
import type { PartnerSettings } from './settings.js';
import { openStore, type Store } from './store.js';

export interface Services extends Pick<Access, 'audit' | 'callers' | 'provisioning' | 'rateLimiter'> {
  vault: Vault;
  settings: PartnerSettings;
  ownKeys: OwnKeys;
  /** The KYC attributes that a policy may release. */
  kycAttributes: readonly string[];
}

/** What a route's handler receives: the services, the store, and the caller's scope. */
export interface Context extends Services {
  store: Store;
  scope: Scope;
}

/** The context of a write. It belongs to one transaction, during which no other `Vault.change` runs. */
export interface WriteContext extends Context {
  run: Run;
  caller: Caller;
  /** Records the change in the audit log, in the same transaction. */
  recordChange(target: string, detail: string): Promise<void>;
  created(): ChangeMetadata;
  updated(): Pick<ChangeMetadata, 'updatedBy' | 'updatedAt'>;
}

export function inWriteTransaction<Value>(
  services: Services,
  caller: Caller,
  permission: string,
  work: (context: WriteContext) => Promise<Value>,
): Promise<Value> {
  return services.vault.change(async (run) => {
    await services.callers.assertCurrent(run, caller);
    const store = openStore(services.vault, run);
    const scope = await Scope.of(caller, permission, store);
    const author = caller.name;
    const time = now();
    const context = {
      ...services,
      store,
      scope,
      run,
      caller,
      recordChange: (target: string, detail: string) =>
        services.audit.record(caller, { action: 'partners-changed', target, detail }, run),
      created: () => ({ createdBy: author, createdAt: time, updatedBy: author, updatedAt: time }),
      updated: () => ({ updatedBy: author, updatedAt: time }),
    };
    // The scope is checked before the idempotency record is read, so that a suspended caller cannot get a key again
    // by repeating an earlier request.
    return caller.idempotency ? caller.idempotency(run, () => work(context)) : work(context);
  });
}

import type { TObject, TSchema } from '@sinclair/typebox';
import type { Access } from '../../access/index.js';
import type { Caller, Run, Vault } from '../../platform/index.js';
import { now, type Route } from '../protocol/index.js';
import type { OwnKeys } from './certificates/own-keys.js';
import type { Stamped } from './records.js';
import { Scope } from './scope.js';
import type { PartnerSettings } from './settings.js';
import { type Books, openBooks } from './store.js';

export const PM = '/v1/partnermanager';
export const POL = '/v1/policymanager';

export interface Services extends Pick<Access, 'audit' | 'enrolment' | 'rateLimiter'> {
  vault: Vault;
  settings: PartnerSettings;
  ownKeys: OwnKeys;
  /** What a policy may release. */
  kycAttributes: readonly string[];
}

/** What a route works with. */
export interface Desk extends Services {
  books: Books;
  scope: Scope;
}

/** The same inside a write, which is one transaction while no other runs. */
export interface WritingDesk extends Desk {
  run: Run;
  caller: Caller;
  /** Puts the change in the audit log. */
  note(target: string, detail: string): Promise<void>;
  created(): Stamped;
  updated(): Pick<Stamped, 'updatedBy' | 'updatedAt'>;
}

type Declare<Context> = <
  At extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(
  permission: string,
  route: Omit<Route<Context, At, Query, Request, Response>, 'tag' | 'permission'>,
) => Route<Services>;

/** Makers of the routes under one heading of the contract. */
export function routesOf(tag: string): {
  question: Declare<Desk>;
  change: Declare<WritingDesk>;
  /** A write that has slow work to do first, and then calls `write` itself. */
  preparedChange: Declare<Services>;
} {
  const complete = <Context>(permission: string, route: object): Route<Context> => ({
    ...(route as Route<Context>),
    tag,
    permission,
  });
  return {
    question(permission, declared) {
      const route = complete<Desk>(permission, declared);
      return {
        ...route,
        async handle(call, services) {
          const books = openBooks(services.vault);
          return route.handle(call, {
            ...services,
            books,
            scope: await Scope.of(call.caller, permission, books),
          });
        },
      };
    },
    change(permission, declared) {
      const route = complete<WritingDesk>(permission, declared);
      return {
        ...route,
        writes: true,
        handle: (call, services) =>
          write(services, call.caller, permission, (desk) => route.handle(call, desk)),
      };
    },
    preparedChange: (permission, declared) => ({ ...complete<Services>(permission, declared), writes: true }),
  };
}

export function write<Value>(
  services: Services,
  caller: Caller,
  permission: string,
  work: (desk: WritingDesk) => Promise<Value>,
): Promise<Value> {
  return services.vault.change(async (run) => {
    const books = openBooks(services.vault, run);
    const scope = await Scope.of(caller, permission, books);
    const [by, at] = [caller.name, now()];
    const desk = {
      ...services,
      books,
      scope,
      run,
      caller,
      note: (target: string, detail: string) =>
        services.audit.record(caller, { action: 'partners-changed', target, detail }, run),
      created: () => ({ createdBy: by, createdAt: at, updatedBy: by, updatedAt: at }),
      updated: () => ({ updatedBy: by, updatedAt: at }),
    };
    // After the scope, so that someone who has been suspended is not given a key again from a receipt.
    return caller.idempotency ? caller.idempotency(run, () => work(desk)) : work(desk);
  });
}

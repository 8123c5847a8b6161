import type { TObject, TSchema } from '@sinclair/typebox';
import type { Route } from '../protocol/index.js';
import { type Context, inWriteTransaction, type Services, type WriteContext } from './context.js';
import { Scope } from './scope.js';
import { openStore } from './store.js';

export const PARTNER_API = '/v1/partnermanager';
export const POLICY_API = '/v1/policymanager';

type RouteFactory<RouteContext> = <
  Endpoint extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(
  permission: string,
  route: Omit<Route<RouteContext, Endpoint, Query, Request, Response>, 'tag' | 'permission'>,
) => Route<Services>;

/** Returns the factories for the routes that have this OpenAPI tag. */
export function routeFactories(tag: string): {
  readRoute: RouteFactory<Context>;
  writeRoute: RouteFactory<WriteContext>;
  /** A write that opens its own transaction, usually with `inWriteTransaction`, so that it can do slow work first. */
  customWriteRoute: RouteFactory<Services>;
} {
  const complete = <RouteContext>(permission: string, route: object): Route<RouteContext> => ({
    ...(route as Route<RouteContext>),
    tag,
    permission,
  });
  return {
    readRoute(permission, declared) {
      const route = complete<Context>(permission, declared);
      return {
        ...route,
        async handle(call, services) {
          const store = openStore(services.vault);
          return route.handle(call, {
            ...services,
            store,
            scope: await Scope.of(call.caller, permission, store),
          });
        },
      };
    },
    writeRoute(permission, declared) {
      const route = complete<WriteContext>(permission, declared);
      return {
        ...route,
        writes: true,
        handle: (call, services) =>
          inWriteTransaction(services, call.caller, permission, (context) => route.handle(call, context)),
      };
    },
    customWriteRoute: (permission, declared) => ({
      ...complete<Services>(permission, declared),
      writes: true,
    }),
  };
}

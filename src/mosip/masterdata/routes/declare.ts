import type { TObject, TSchema } from '@sinclair/typebox';
import { normaliseText } from '../../../platform/index.js';
import type { Route } from '../../protocol/index.js';
import type { EditContext } from '../edits/save.js';
import type { Kind } from '../model/declaration.js';
import { OPERATE, READ, WRITE } from '../permissions.js';
import type { Records } from '../store/records.js';
import type { Store } from '../store/store.js';
import { ZoneScope } from '../zone-scope.js';

export const BASE = '/v1/masterdata';

export interface ReadContext {
  records: Records;
  scope: ZoneScope;
  languages: Store['languages'];
}

type Declared<
  Context,
  Endpoint extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
> = Omit<Route<Context, Endpoint, Query, Request, Response>, 'tag' | 'permission'> & { permission?: string };

export const tagOf = ({ noun }: Kind) => noun.charAt(0).toUpperCase() + noun.slice(1);

/** Declares a route that reads. It needs only the READ permission, unless the declaration names another. */
export function readRoute<
  Endpoint extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(kind: Kind, declared: Declared<ReadContext, Endpoint, Query, Request, Response>): Route<Store> {
  const route = declared as unknown as Route<ReadContext>;
  return {
    ...route,
    endpoint: underBase(route.endpoint),
    tag: tagOf(kind),
    permission: declared.permission ?? READ,
    handle: (call, store) =>
      store.read((records) => {
        const context = { records, scope: new ZoneScope(call.caller, records), languages: store.languages };
        return route.handle({ ...call, params: normaliseParams(call.params) }, context);
      }),
  };
}

/** Declares a route that writes. Zonal administrators may call it if the kind's records belong to zones. */
export function writeRoute<
  Endpoint extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(kind: Kind, declared: Declared<EditContext, Endpoint, Query, Request, Response>): Route<Store> {
  const route = declared as unknown as Route<EditContext>;
  const endpoint = underBase(route.endpoint);
  return {
    ...route,
    endpoint,
    tag: tagOf(kind),
    permission: kind.zonedBy ? OPERATE : WRITE,
    writes: true,
    handle: (call, store) =>
      store.write(call.caller, endpoint, (draft) =>
        route.handle(
          { ...call, params: normaliseParams(call.params) },
          { draft, scope: new ZoneScope(call.caller, draft.stored) },
        ),
      ),
  };
}

const underBase = (endpoint: string) =>
  endpoint.includes(' /v1/') ? endpoint : endpoint.replace(' ', ` ${BASE}`);

function normaliseParams(params: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(params).map(([name, text]) => [
      name,
      normaliseText(name === 'langCode' ? text.toLowerCase() : text),
    ]),
  );
}

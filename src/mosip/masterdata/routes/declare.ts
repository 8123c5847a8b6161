import type { TObject, TSchema } from '@sinclair/typebox';
import { normaliseText } from '../../../platform/index.js';
import type { Route } from '../../protocol/index.js';
import type { Edit } from '../edits/save.js';
import type { Kind } from '../model/declaration.js';
import { OPERATE, READ, WRITE } from '../permissions.js';
import type { Records } from '../store/records.js';
import type { Store } from '../store/store.js';
import { Reach } from '../zone-scope.js';

export const BASE = '/v1/masterdata';

export interface Reading {
  records: Records;
  reach: Reach;
  languages: Store['languages'];
}

type Declared<
  Context,
  At extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
> = Omit<Route<Context, At, Query, Request, Response>, 'tag' | 'permission'> & { permission?: string };

export const tagOf = ({ noun }: Kind) => noun.charAt(0).toUpperCase() + noun.slice(1);

/** A route that reads. Anyone may, unless it names a permission. */
export function question<
  At extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(kind: Kind, declared: Declared<Reading, At, Query, Request, Response>): Route<Store> {
  const route = declared as unknown as Route<Reading>;
  return {
    ...route,
    endpoint: underBase(route.endpoint),
    tag: tagOf(kind),
    permission: declared.permission ?? READ,
    handle: (call, store) =>
      store.read((records) => {
        const reading = { records, reach: new Reach(call.caller, records), languages: store.languages };
        return route.handle({ ...call, params: tidied(call.params) }, reading);
      }),
  };
}

/** A route that writes. Zonal administrators may, when the kind lies in zones. */
export function change<
  At extends string,
  Query extends TObject,
  Request extends TSchema,
  Response extends TSchema,
>(kind: Kind, declared: Declared<Edit, At, Query, Request, Response>): Route<Store> {
  const route = declared as unknown as Route<Edit>;
  const at = underBase(route.endpoint);
  return {
    ...route,
    endpoint: at,
    tag: tagOf(kind),
    permission: kind.zonedBy ? OPERATE : WRITE,
    writes: true,
    handle: (call, store) =>
      store.write(call.caller, at, (draft) =>
        route.handle(
          { ...call, params: tidied(call.params) },
          { draft, reach: new Reach(call.caller, draft.stored) },
        ),
      ),
  };
}

const underBase = (at: string) => (at.includes(' /v1/') ? at : at.replace(' ', ` ${BASE}`));

function tidied(params: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(params).map(([name, text]) => [
      name,
      normaliseText(name === 'langCode' ? text.toLowerCase() : text),
    ]),
  );
}

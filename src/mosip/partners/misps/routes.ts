import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import type { Context, WriteContext } from '../context.js';
import { foldName, nameContains } from '../fields.js';
import { ADMINISTER, HOLD_LICENCE } from '../permissions.js';
import { refuse } from '../refusals.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, MESSAGE, text } from '../schemas.js';
import { readStatus } from '../status.js';
import { isRenewable, regenerateLicence } from './licences.js';
import { createMisp, deleteMisp, MISP_REQUEST, promoteToMisp, updateMisp } from './misps.js';
import { MISP, toMispResponse } from './responses.js';

const { readRoute, writeRoute } = routeFactories('Providers (MISPs)');

const ACTIVE_ONLY = { activeOnly: Type.Optional(Type.Boolean()) };

export const MISP_ROUTES = [
  writeRoute(ADMINISTER, {
    endpoint: `POST ${PARTNER_API}/misps`,
    summary: 'Create a MISP with its account and licence; or, with `providerId`, license one',
    request: Type.Object({
      ...MISP_REQUEST.properties,
      mispID: optional(text(15)),
      providerId: optional(text(100)),
    }),
    response: Type.Object({ ...MISP.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ request }, context) {
      if (request.providerId)
        return {
          ...toMispResponse(await licenseProvider(context, request.providerId)),
          passwordSecret: null,
        };
      const { misp, passwordSecret } = await createMisp(context, request);
      return { ...toMispResponse(misp), passwordSecret };
    },
  }),
  readRoute(HOLD_LICENCE, {
    endpoint: `GET ${PARTNER_API}/misps`,
    summary: 'The MISPs, by `id`, by a part of their `name`, or by `id` and whole `name`',
    query: Type.Object({ id: Type.Optional(text()), name: Type.Optional(text()), ...ACTIVE_ONLY }),
    response: Type.Array(MISP),
    handle: ({ query }, context) => find(context, query),
  }),
  readRoute(HOLD_LICENCE, {
    endpoint: `GET ${PARTNER_API}/misps/name/{name}`,
    summary: 'The MISPs whose name contains this text',
    query: Type.Object(ACTIVE_ONLY),
    response: Type.Array(MISP),
    handle: ({ params, query }, context) => find(context, { ...query, name: params.name }),
  }),
  readRoute(HOLD_LICENCE, {
    endpoint: `GET ${PARTNER_API}/misps/mispId/{id}`,
    summary: 'A MISP',
    response: MISP,
    handle: async ({ params }, { scope }) => toMispResponse(await scope.misp(params.id)),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `PUT ${PARTNER_API}/misps/{id}`,
    summary: 'Change a MISP',
    request: MISP_REQUEST,
    response: MISP,
    handle: async ({ params, request }, context) =>
      toMispResponse(await updateMisp(context, await context.scope.misp(params.id), request)),
  }),
  ...(['', '/status'] as const).map((end) =>
    writeRoute(ADMINISTER, {
      endpoint: `PATCH ${PARTNER_API}/misps/{id}${end}`,
      summary: 'Suspend or reactivate a MISP',
      request: Type.Object({ mispStatus: text() }),
      response: MISP,
      async handle({ params, request }, context) {
        const isActive = readStatus(request.mispStatus, 'mispStatus');
        return toMispResponse(await updateMisp(context, await context.scope.misp(params.id), { isActive }));
      },
    }),
  ),
  writeRoute(ADMINISTER, {
    endpoint: `DELETE ${PARTNER_API}/misps/{id}`,
    summary: 'Delete a MISP, with its licence and links',
    response: MESSAGE,
    async handle({ params }, context) {
      await deleteMisp(context, await context.scope.misp(params.id));
      return { message: 'The MISP is deleted.' };
    },
  }),
];

async function licenseProvider(context: WriteContext, providerId: string) {
  const misp = await context.scope.findMisp(providerId);
  if (misp)
    return isRenewable(misp)
      ? regenerateLicence(context, misp)
      : refuse('licenceExists', 'The MISP has a licence.');
  const partner = await context.scope.findPartner(providerId);
  return promoteToMisp(
    context,
    partner ?? refuse('noSuchMisp', `There is no MISP or partner ${quoted(providerId)}.`),
  );
}

async function find(
  { scope }: Context,
  { id, name, activeOnly }: { id?: string; name?: string; activeOnly?: boolean },
) {
  const isNamed = (own: string) => (id && name ? foldName(own) === foldName(name) : nameContains(own, name));
  const found = (await scope.misps()).filter(
    (misp) => (misp.active || !activeOnly) && misp.id === (id ?? misp.id) && isNamed(misp.organizationName),
  );
  if (found.length === 0 && (id ?? name))
    refuse('noSuchMisp', `No ${activeOnly ? 'active ' : ''}MISP matches.`);
  return found.map(toMispResponse);
}

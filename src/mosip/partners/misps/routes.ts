import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import { type Desk, PM, routesOf, type WritingDesk } from '../context.js';
import { folded, holds, MAYBE_TEXT, MESSAGE, readStatus, text } from '../fields.js';
import { ADMINISTER, HOLD_LICENCE } from '../permissions.js';
import { refuse } from '../refusals.js';
import { isRenewable, regenerateLicence } from './licences.js';
import { createMisp, deleteMisp, MISP_REQUEST, promote, updateMisp } from './misps.js';
import { MISP, presentMisp } from './responses.js';

const { question, change } = routesOf('Providers (MISPs)');

const ACTIVE_ONLY = { activeOnly: Type.Optional(Type.Boolean()) };

export const MISP_ROUTES = [
  change(ADMINISTER, {
    endpoint: `POST ${PM}/misps`,
    summary: 'Create a MISP with its account and licence; or, with `providerId`, license one',
    request: Type.Object({
      ...MISP_REQUEST.properties,
      mispID: optional(text(15)),
      providerId: optional(text(100)),
    }),
    response: Type.Object({ ...MISP.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ request }, desk) {
      if (request.providerId)
        return { ...presentMisp(await license(desk, request.providerId)), passwordSecret: null };
      const { misp, passwordSecret } = await createMisp(desk, request);
      return { ...presentMisp(misp), passwordSecret };
    },
  }),
  question(HOLD_LICENCE, {
    endpoint: `GET ${PM}/misps`,
    summary: 'The MISPs, by `id`, a part of their `name`, or both, and then the whole name',
    query: Type.Object({ id: Type.Optional(text()), name: Type.Optional(text()), ...ACTIVE_ONLY }),
    response: Type.Array(MISP),
    handle: ({ query }, desk) => find(desk, query),
  }),
  question(HOLD_LICENCE, {
    endpoint: `GET ${PM}/misps/name/{name}`,
    summary: 'The MISPs with this in their name',
    query: Type.Object(ACTIVE_ONLY),
    response: Type.Array(MISP),
    handle: ({ params, query }, desk) => find(desk, { ...query, name: params.name }),
  }),
  question(HOLD_LICENCE, {
    endpoint: `GET ${PM}/misps/mispId/{id}`,
    summary: 'A MISP',
    response: MISP,
    handle: async ({ params }, { scope }) => presentMisp(await scope.misp(params.id)),
  }),
  change(ADMINISTER, {
    endpoint: `PUT ${PM}/misps/{id}`,
    summary: 'Change a MISP',
    request: MISP_REQUEST,
    response: MISP,
    handle: async ({ params, request }, desk) =>
      presentMisp(await updateMisp(desk, await desk.scope.misp(params.id), request)),
  }),
  ...(['', '/status'] as const).map((end) =>
    change(ADMINISTER, {
      endpoint: `PATCH ${PM}/misps/{id}${end}`,
      summary: 'Suspend or reactivate a MISP',
      request: Type.Object({ mispStatus: text() }),
      response: MISP,
      async handle({ params, request }, desk) {
        const isActive = readStatus(request.mispStatus, 'mispStatus');
        return presentMisp(await updateMisp(desk, await desk.scope.misp(params.id), { isActive }));
      },
    }),
  ),
  change(ADMINISTER, {
    endpoint: `DELETE ${PM}/misps/{id}`,
    summary: 'Delete a MISP, with its licence and links',
    response: MESSAGE,
    async handle({ params }, desk) {
      await deleteMisp(desk, await desk.scope.misp(params.id));
      return { message: 'The MISP is deleted.' };
    },
  }),
];

async function license(desk: WritingDesk, providerId: string) {
  const misp = await desk.scope.findMisp(providerId);
  if (misp)
    return isRenewable(misp)
      ? regenerateLicence(desk, misp)
      : refuse('licenceExists', 'The MISP has a licence.');
  const partner = await desk.scope.findPartner(providerId);
  return promote(desk, partner ?? refuse('noSuchMisp', `There is no MISP or partner ${quoted(providerId)}.`));
}

async function find(
  { scope }: Desk,
  { id, name, activeOnly }: { id?: string; name?: string; activeOnly?: boolean },
) {
  const isNamed = (own: string) => (id && name ? folded(own) === folded(name) : holds(own, name));
  const found = (await scope.misps()).filter(
    (misp) => (misp.active || !activeOnly) && misp.id === (id ?? misp.id) && isNamed(misp.organizationName),
  );
  if (found.length === 0 && (id ?? name))
    refuse('noSuchMisp', `No ${activeOnly ? 'active ' : ''}MISP matches.`);
  return found.map(presentMisp);
}

import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import type { WriteContext } from '../context.js';
import { HOLD_LICENCE, MANAGE_PARTNERS } from '../permissions.js';
import { refuse } from '../refusals.js';
import { LISTED_PARTNER, toListedPartner } from '../registration/responses.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MESSAGE } from '../schemas.js';
import { tag } from '../store.js';

const { readRoute, writeRoute } = routeFactories('Providers (MISPs)');

// A provider can sign requests for its linked partners, so only a partner's manager may link it, never the provider.
export const LINK_ROUTES = [
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `PUT ${PARTNER_API}/misps/{id}/partners/{partnerId}`,
    summary: "Let a partner use a MISP's licence",
    response: MESSAGE,
    handle: ({ params }, context) => setLink(context, params.id, params.partnerId, true),
  }),
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `DELETE ${PARTNER_API}/misps/{id}/partners/{partnerId}`,
    summary: "Stop a partner from using a MISP's licence",
    response: MESSAGE,
    handle: ({ params }, context) => setLink(context, params.id, params.partnerId, false),
  }),
  readRoute(HOLD_LICENCE, {
    endpoint: `GET ${PARTNER_API}/misps/{id}/partners`,
    summary: "A MISP's partners",
    response: Type.Object({
      partners: Type.Array(LISTED_PARTNER),
    }),
    async handle({ params }, { scope, store }) {
      const linked = await store.partners.all(tag.misp((await scope.misp(params.id)).id));
      return { partners: linked.map(toListedPartner) };
    },
  }),
];

async function setLink(context: WriteContext, mispId: string, partnerId: string, isLinked: boolean) {
  const partner = await context.scope.partner(partnerId);
  if (!(await context.store.misps.get(mispId))) refuse('noSuchMisp', `There is no MISP ${quoted(mispId)}.`);
  const mispIds = [...partner.mispIds.filter((id) => id !== mispId), ...(isLinked ? [mispId] : [])];
  await context.store.partners.save({ ...partner, mispIds, ...context.updated() });
  const message = `The partner is ${isLinked ? 'now' : 'no longer'} linked to the MISP ${mispId}.`;
  await context.recordChange(partner.id, message);
  return { message };
}

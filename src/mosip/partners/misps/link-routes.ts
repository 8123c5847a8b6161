import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { PM, routesOf, type WritingDesk } from '../context.js';
import { LISTED_PARTNER, listedPartner, MESSAGE } from '../fields.js';
import { HOLD_LICENCE, MANAGE_PARTNERS } from '../permissions.js';
import { refuse } from '../refusals.js';
import { tag } from '../store.js';

const { question, change } = routesOf('Providers (MISPs)');

// A provider may sign for its partners, so it is their manager who links them, and never the provider.
export const LINK_ROUTES = [
  change(MANAGE_PARTNERS, {
    endpoint: `PUT ${PM}/misps/{id}/partners/{partnerId}`,
    summary: "Let a partner use a MISP's licence",
    response: MESSAGE,
    handle: ({ params }, desk) => setLink(desk, params.id, params.partnerId, true),
  }),
  change(MANAGE_PARTNERS, {
    endpoint: `DELETE ${PM}/misps/{id}/partners/{partnerId}`,
    summary: 'End that link',
    response: MESSAGE,
    handle: ({ params }, desk) => setLink(desk, params.id, params.partnerId, false),
  }),
  question(HOLD_LICENCE, {
    endpoint: `GET ${PM}/misps/{id}/partners`,
    summary: "A MISP's partners",
    response: Type.Object({
      partners: Type.Array(LISTED_PARTNER),
    }),
    async handle({ params }, { scope, books }) {
      const linked = await books.partners.all(tag.misp((await scope.misp(params.id)).id));
      return { partners: linked.map(listedPartner) };
    },
  }),
];

async function setLink(desk: WritingDesk, mispId: string, partnerId: string, isLinked: boolean) {
  const partner = await desk.scope.partner(partnerId);
  if (!(await desk.books.misps.get(mispId))) refuse('noSuchMisp', `There is no MISP ${quoted(mispId)}.`);
  const mispIds = [...partner.mispIds.filter((id) => id !== mispId), ...(isLinked ? [mispId] : [])];
  await desk.books.partners.save({ ...partner, mispIds, ...desk.updated() });
  const message = `The partner is ${isLinked ? 'now' : 'no longer'} linked to the MISP ${mispId}.`;
  await desk.note(partner.id, message);
  return { message };
}

import { Type } from '@sinclair/typebox';
import { networkOf } from '../../../access/index.js';
import { optional } from '../../protocol/index.js';
import { CONTACT, CONTACT_CHANGE } from '../contact.js';
import { inWriteTransaction } from '../context.js';
import { foldName, nameContains } from '../fields.js';
import { groupNames } from '../groups/groups.js';
import { ACT_AS_PARTNER, ADMINISTER, MANAGE_PARTNERS, READ_PARTNERS } from '../permissions.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, MESSAGE, text, TEXT } from '../schemas.js';
import { readStatus, STATUS, STATUS_REQUEST, statusOf } from '../status.js';
import { deletePartner, register, requireActive, setPartnerStatus, updatePartner } from './partners.js';
import { PARTNER, toPartnerResponse } from './responses.js';

const { readRoute, writeRoute, customWriteRoute } = routeFactories('Partners');

const PARTNER_STATUS = Type.Object({ partnerId: TEXT, status: STATUS });

export const PARTNER_ROUTES = [
  customWriteRoute('public', {
    endpoint: `POST ${PARTNER_API}/partners`,
    summary: 'Register as a partner',
    request: Type.Object({
      ...CONTACT.properties,
      policyGroup: text(),
      partnerId: optional(text(36)),
      partnerType: optional(text(36)),
    }),
    response: Type.Object({ ...PARTNER_STATUS.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ caller, request }, services) {
      const rate = { limit: services.settings.registrationsPerHour, milliseconds: 3_600_000 };
      await services.rateLimiter.count('registrations from this address', networkOf(caller.address), rate);
      const { partner, passwordSecret } = await inWriteTransaction(services, caller, 'public', (context) =>
        register(context, request),
      );
      return { partnerId: partner.id, status: statusOf(partner), passwordSecret };
    },
  }),
  customWriteRoute('public', {
    endpoint: `POST ${PARTNER_API}/password`,
    summary: "Set a new account's password with its one-time secret",
    request: Type.Object({ userName: text(100), passwordSecret: text(), password: text(1000) }),
    response: MESSAGE,
    async handle({ caller, request: { userName, passwordSecret, password } }, { provisioning }) {
      await provisioning.setFirstPassword(caller, userName, passwordSecret, password);
      return { message: 'The password is set. Sign in with POST /v1/auth/login.' };
    },
  }),
  readRoute(READ_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners`,
    summary: 'The partners, by `partnerType` or a part of their `name`',
    query: Type.Object({ partnerType: Type.Optional(text()), name: Type.Optional(text()) }),
    response: Type.Object({ partners: Type.Array(PARTNER) }),
    async handle({ query: { partnerType, name } }, { scope, store }) {
      const nameOf = await groupNames(store);
      const found = (await scope.partners()).filter(
        ({ type, organizationName }) =>
          foldName(type) === foldName(partnerType ?? type) && nameContains(organizationName, name),
      );
      return { partners: found.map((partner) => toPartnerResponse(partner, nameOf)) };
    },
  }),
  readRoute(READ_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners/{id}`,
    summary: 'A partner',
    response: PARTNER,
    handle: async ({ params }, { scope, store }) =>
      toPartnerResponse(await scope.partner(params.id), await groupNames(store)),
  }),
  writeRoute(ACT_AS_PARTNER, {
    endpoint: `PUT ${PARTNER_API}/partners/{id}`,
    summary: "Change a partner's name or contact details",
    request: CONTACT_CHANGE,
    response: PARTNER_STATUS,
    async handle({ params, request }, context) {
      const partner = await updatePartner(
        context,
        requireActive(await context.scope.partner(params.id)),
        request,
      );
      return { partnerId: partner.id, status: statusOf(partner) };
    },
  }),
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PARTNER_API}/partners/{id}`,
    summary: 'Deactivate or reactivate a partner',
    request: STATUS_REQUEST,
    response: MESSAGE,
    handle: async ({ params, request }, context) => ({
      message: await setPartnerStatus(
        context,
        await context.scope.partner(params.id),
        readStatus(request.status),
      ),
    }),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `DELETE ${PARTNER_API}/partners/{id}`,
    summary: 'Delete a partner that never had an API key, and free its user name',
    response: MESSAGE,
    async handle({ params }, context) {
      await deletePartner(context, await context.scope.partner(params.id));
      return { message: 'The partner is deleted.' };
    },
  }),
];

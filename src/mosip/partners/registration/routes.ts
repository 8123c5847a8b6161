import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { PM, routesOf, write } from '../context.js';
import {
  CONTACT,
  CONTACT_CHANGE,
  contactOf,
  folded,
  holds,
  MAYBE_TEXT,
  MESSAGE,
  readStatus,
  STATUS,
  STATUS_REQUEST,
  statusOf,
  text,
  TEXT,
} from '../fields.js';
import { groupNames } from '../groups/groups.js';
import { APPLY, MANAGE_PARTNERS, READ_PARTNERS } from '../permissions.js';
import type { Partner } from '../records.js';
import { register, requireActive, setPartnerStatus, updatePartner } from './partners.js';

const { question, change, preparedChange } = routesOf('Partners');

const STANDING = Type.Object({ partnerId: TEXT, status: STATUS });

const PARTNER = Type.Object(
  {
    partnerID: TEXT,
    status: STATUS,
    ...CONTACT.properties,
    partnerType: TEXT,
    policyGroup: TEXT,
    mispIds: Type.Array(TEXT),
  },
  { title: 'Partner' },
);

export const PARTNER_ROUTES = [
  preparedChange('public', {
    endpoint: `POST ${PM}/partners`,
    summary: 'Register as a partner',
    request: Type.Object({
      ...CONTACT.properties,
      policyGroup: text(),
      partnerId: optional(text(36)),
      partnerType: optional(text(36)),
    }),
    response: Type.Object({ ...STANDING.properties, passwordSecret: MAYBE_TEXT }),
    async handle({ caller, request }, services) {
      const rate = { limit: services.settings.registrationsPerHour, milliseconds: 3_600_000 };
      await services.rateLimiter.count('registrations from this address', caller.address ?? '', rate);
      const { partner, passwordSecret } = await write(services, caller, 'public', (desk) =>
        register(desk, request),
      );
      return { partnerId: partner.id, status: statusOf(partner), passwordSecret };
    },
  }),
  preparedChange('public', {
    endpoint: `POST ${PM}/password`,
    summary: "Set a new account's password with its one-time secret",
    request: Type.Object({ userName: text(100), passwordSecret: text(), password: text(1000) }),
    response: MESSAGE,
    async handle({ caller, request: { userName, passwordSecret, password } }, { enrolment }) {
      await enrolment.setFirstPassword(caller, userName, passwordSecret, password);
      return { message: 'The password is set. Sign in with POST /v1/auth/login.' };
    },
  }),
  question(READ_PARTNERS, {
    endpoint: `GET ${PM}/partners`,
    summary: 'The partners, by `partnerType` or a part of their `name`',
    query: Type.Object({ partnerType: Type.Optional(text()), name: Type.Optional(text()) }),
    response: Type.Object({ partners: Type.Array(PARTNER) }),
    async handle({ query: { partnerType, name } }, { scope, books }) {
      const nameOf = await groupNames(books);
      const found = (await scope.partners()).filter(
        ({ type, organizationName }) =>
          folded(type) === folded(partnerType ?? type) && holds(organizationName, name),
      );
      return { partners: found.map((partner) => present(partner, nameOf)) };
    },
  }),
  question(READ_PARTNERS, {
    endpoint: `GET ${PM}/partners/{id}`,
    summary: 'A partner',
    response: PARTNER,
    handle: async ({ params }, { scope, books }) =>
      present(await scope.partner(params.id), await groupNames(books)),
  }),
  change(APPLY, {
    endpoint: `PUT ${PM}/partners/{id}`,
    summary: "Change a partner's name or contact details",
    request: CONTACT_CHANGE,
    response: STANDING,
    async handle({ params, request }, desk) {
      const partner = await updatePartner(desk, requireActive(await desk.scope.partner(params.id)), request);
      return { partnerId: partner.id, status: statusOf(partner) };
    },
  }),
  change(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PM}/partners/{id}`,
    summary: 'Deactivate or reactivate a partner',
    request: STATUS_REQUEST,
    response: MESSAGE,
    handle: async ({ params, request }, desk) => ({
      message: await setPartnerStatus(desk, await desk.scope.partner(params.id), readStatus(request.status)),
    }),
  }),
];

function present(partner: Partner, groupName: (id: string) => string) {
  const { id: partnerID, type: partnerType, groupId, mispIds } = partner;
  return {
    partnerID,
    status: statusOf(partner),
    ...contactOf(partner),
    partnerType,
    policyGroup: groupName(groupId),
    mispIds,
  };
}

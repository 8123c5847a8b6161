import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import type { Context } from '../context.js';
import { ADMINISTER, READ_GROUPS } from '../permissions.js';
import { POLICY, toPolicyResponse } from '../policies/responses.js';
import type { Group } from '../records.js';
import { LISTED_PARTNER, toListedPartner } from '../registration/responses.js';
import { POLICY_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, text, TEXT } from '../schemas.js';
import { tag } from '../store.js';
import { createGroup, updateGroup } from './groups.js';

const { readRoute, writeRoute } = routeFactories('Policy groups');

const GROUP = Type.Object(
  {
    id: TEXT,
    name: TEXT,
    desc: TEXT,
    is_Active: Type.Boolean(),
    isActive: Type.Boolean(),
    cr_by: MAYBE_TEXT,
    cr_dtimes: TEXT,
    up_by: MAYBE_TEXT,
    upd_dtimes: TEXT,
  },
  { title: 'PolicyGroup' },
);

const GROUP_DETAILS = Type.Object({
  policyGroup: GROUP,
  policies: Type.Array(POLICY),
  partners: Type.Array(LISTED_PARTNER),
});

export const GROUP_ROUTES = [
  writeRoute(ADMINISTER, {
    endpoint: `POST ${POLICY_API}/policies/group/new`,
    summary: 'Create a policy group',
    request: Type.Object({ name: text(), desc: text(256) }),
    response: GROUP,
    handle: async ({ request: { name, desc } }, context) =>
      toGroupResponse(await createGroup(context, { name, desc })),
  }),
  writeRoute(ADMINISTER, {
    endpoint: `PUT ${POLICY_API}/policies/group/{id}`,
    summary: 'Change a group, or deactivate it with all its keys',
    request: Type.Object({
      name: optional(text()),
      desc: optional(text(256)),
      isActive: optional(Type.Boolean()),
    }),
    response: GROUP,
    handle: async ({ params, request }, context) =>
      toGroupResponse(await updateGroup(context, await context.scope.group(params.id), request)),
  }),
  readRoute(READ_GROUPS, {
    endpoint: `GET ${POLICY_API}/policies/group/{id}`,
    summary: 'A group, with its policies and partners',
    response: GROUP_DETAILS,
    handle: async ({ params }, context) => groupDetails(context, await context.scope.group(params.id)),
  }),
  readRoute(READ_GROUPS, {
    endpoint: `GET ${POLICY_API}/policies/group/all`,
    summary: 'The groups, each with its policies and partners',
    response: Type.Array(GROUP_DETAILS),
    handle: async (_, context) =>
      Promise.all((await context.scope.groups()).map((group) => groupDetails(context, group))),
  }),
];

function toGroupResponse({ id, name, desc, active, createdBy, createdAt, updatedBy, updatedAt }: Group) {
  return {
    id,
    name,
    desc,
    is_Active: active,
    isActive: active,
    cr_by: createdBy,
    cr_dtimes: createdAt,
    up_by: updatedBy,
    upd_dtimes: updatedAt,
  };
}

async function groupDetails({ store }: Context, group: Group) {
  return {
    policyGroup: toGroupResponse(group),
    policies: (await store.policies.all(tag.group(group.id))).map((policy) =>
      toPolicyResponse(policy, group.name),
    ),
    partners: (await store.partners.all(tag.group(group.id))).map(toListedPartner),
  };
}

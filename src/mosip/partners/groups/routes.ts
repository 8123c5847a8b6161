import { Type } from '@sinclair/typebox';
import { optional } from '../../protocol/index.js';
import { type Desk, POL, routesOf } from '../context.js';
import { LISTED_PARTNER, listedPartner, MAYBE_TEXT, text, TEXT } from '../fields.js';
import { ADMINISTER, READ_GROUPS } from '../permissions.js';
import { POLICY, presentPolicy } from '../policies/responses.js';
import type { Group } from '../records.js';
import { tag } from '../store.js';
import { createGroup, updateGroup } from './groups.js';

const { question, change } = routesOf('Policy groups');

const GROUP = Type.Object(
  {
    id: TEXT,
    name: TEXT,
    desc: TEXT,
    is_Active: Type.Boolean(),
    cr_by: MAYBE_TEXT,
    cr_dtimes: TEXT,
    up_by: MAYBE_TEXT,
    upd_dtimes: TEXT,
  },
  { title: 'PolicyGroup' },
);

const WHOLE_GROUP = Type.Object({
  policyGroup: GROUP,
  policies: Type.Array(POLICY),
  partners: Type.Array(LISTED_PARTNER),
});

export const GROUP_ROUTES = [
  change(ADMINISTER, {
    endpoint: `POST ${POL}/policies/group/new`,
    summary: 'Create a policy group',
    request: Type.Object({ name: text(), desc: text(256) }),
    response: GROUP,
    handle: async ({ request: { name, desc } }, desk) => present(await createGroup(desk, { name, desc })),
  }),
  change(ADMINISTER, {
    endpoint: `PUT ${POL}/policies/group/{id}`,
    summary: 'Change a group, or deactivate it with all its keys',
    request: Type.Object({
      name: optional(text()),
      desc: optional(text(256)),
      isActive: optional(Type.Boolean()),
    }),
    response: GROUP,
    handle: async ({ params, request }, desk) =>
      present(await updateGroup(desk, await desk.scope.group(params.id), request)),
  }),
  question(READ_GROUPS, {
    endpoint: `GET ${POL}/policies/group/{id}`,
    summary: 'A group, with its policies and partners',
    response: WHOLE_GROUP,
    handle: async ({ params }, desk) => whole(desk, await desk.scope.group(params.id)),
  }),
  question(READ_GROUPS, {
    endpoint: `GET ${POL}/policies/group/all`,
    summary: 'The groups, each with its policies and partners',
    response: Type.Array(WHOLE_GROUP),
    handle: async (_, desk) => Promise.all((await desk.scope.groups()).map((group) => whole(desk, group))),
  }),
];

function present({ id, name, desc, active, createdBy, createdAt, updatedBy, updatedAt }: Group) {
  return {
    id,
    name,
    desc,
    is_Active: active,
    cr_by: createdBy,
    cr_dtimes: createdAt,
    up_by: updatedBy,
    upd_dtimes: updatedAt,
  };
}

async function whole({ books }: Desk, group: Group) {
  return {
    policyGroup: present(group),
    policies: (await books.policies.all(tag.group(group.id))).map((policy) =>
      presentPolicy(policy, group.name),
    ),
    partners: (await books.partners.all(tag.group(group.id))).map(listedPartner),
  };
}

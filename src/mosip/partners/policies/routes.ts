import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import { type Desk, POL, routesOf } from '../context.js';
import { holds, MESSAGE, readStatus, STATUS_REQUEST, text, TEXT } from '../fields.js';
import { groupNames } from '../groups/groups.js';
import { READ_PARTNERS, READ_POLICIES, WRITE_POLICIES } from '../permissions.js';
import type { Policy } from '../records.js';
import { refuse } from '../refusals.js';
import { tag } from '../store.js';
import { createPolicy, publishPolicy, setPolicyStatus, updatePolicy } from './policies.js';
import { BIO_TYPES, FACTORS, SERVICES, TOKEN_TYPES } from './policy-file.js';
import { FILE, POLICY, presentPolicy } from './responses.js';

const { question, change } = routesOf('Policies');

const DETAILS = {
  policyGroupName: optional(text()),
  version: optional(text(8)),
  validTill: optional(text(40)),
};

const WORDS = Type.Array(TEXT);

export const POLICY_ROUTES = [
  change(WRITE_POLICIES, {
    endpoint: `POST ${POL}/policies`,
    summary: 'Create a policy, active at once',
    request: Type.Object({
      name: text(),
      desc: text(256),
      policies: FILE,
      ...DETAILS,
      policyId: optional(text(36)),
      policyType: optional(text()),
    }),
    response: POLICY,
    handle: async ({ request }, desk) => present(desk, await createPolicy(desk, request)),
  }),
  change(WRITE_POLICIES, {
    endpoint: `PUT ${POL}/policies/{id}`,
    summary: 'Change a policy',
    request: Type.Object({
      name: optional(text()),
      desc: optional(text(256)),
      policies: optional(FILE),
      ...DETAILS,
    }),
    response: POLICY,
    handle: async ({ params, request }, desk) =>
      present(desk, await updatePolicy(desk, await desk.scope.policy(params.id), request)),
  }),
  change(WRITE_POLICIES, {
    endpoint: `POST ${POL}/policies/{id}/group/{groupId}/publish`,
    summary: 'Publish a policy, which only sets its date',
    response: POLICY,
    handle: async ({ params }, desk) => present(desk, await publishPolicy(desk, await inGroup(desk, params))),
  }),
  change(WRITE_POLICIES, {
    endpoint: `PATCH ${POL}/policies/{id}/group/{groupId}`,
    summary: 'Deactivate or reactivate a policy',
    request: STATUS_REQUEST,
    response: MESSAGE,
    handle: async ({ params, request }, desk) => ({
      message: await setPolicyStatus(desk, await inGroup(desk, params), readStatus(request.status)),
    }),
  }),
  question(READ_POLICIES, {
    endpoint: `GET ${POL}/policies`,
    summary: 'The policies, or those with `name` in their name. A partner sees the active ones',
    query: Type.Object({ name: Type.Optional(text()) }),
    response: Type.Array(POLICY),
    async handle({ query }, { scope, books }) {
      const nameOf = await groupNames(books);
      const found = (await scope.policies()).filter(({ name }) => holds(name, query.name));
      return found.map((policy) => presentPolicy(policy, nameOf(policy.groupId)));
    },
  }),
  question(READ_POLICIES, {
    endpoint: `GET ${POL}/policies/{id}`,
    summary: 'A policy',
    response: POLICY,
    handle: async ({ params }, desk) => present(desk, await desk.scope.policy(params.id)),
  }),
  question(READ_PARTNERS, {
    endpoint: `GET ${POL}/policies/apikey/{key}`,
    summary: "A key's policy",
    response: POLICY,
    async handle({ params }, desk) {
      const request =
        (await desk.scope.findRequest(params.key)) ?? refuse('unknownKey', 'There is no such API key.');
      const policy = await desk.books.policies.get(request.policyId ?? '');
      return present(desk, policy ?? refuse('keyWithoutPolicy', 'The API key has no policy yet.'));
    },
  }),
  question(READ_POLICIES, {
    endpoint: `GET ${POL}/policies/{id}/partner/{partnerId}`,
    summary: 'A policy, if the partner has a key under it',
    response: POLICY,
    async handle({ params }, desk) {
      const [partner, policy] = [
        await desk.scope.partner(params.partnerId),
        await desk.scope.policy(params.id),
      ];
      if (
        !(await desk.books.requests.all(tag.account(partner.id))).some(
          ({ policyId }) => policyId === policy.id,
        )
      )
        refuse('keyWithoutPolicy', `The partner has no key under the policy ${quoted(policy.name)}.`);
      return present(desk, policy);
    },
  }),
  question(READ_POLICIES, {
    endpoint: `GET ${POL}/policies/choices`,
    summary: 'What a policy file may hold',
    response: Type.Object({
      factors: WORDS,
      bioTypes: WORDS,
      services: WORDS,
      tokenTypes: WORDS,
      attributes: WORDS,
    }),
    handle: (_, { kycAttributes }) =>
      Promise.resolve({
        factors: FACTORS,
        bioTypes: BIO_TYPES,
        services: SERVICES,
        tokenTypes: TOKEN_TYPES,
        attributes: [...kycAttributes],
      }),
  }),
];

async function present({ books }: Desk, policy: Policy) {
  return presentPolicy(policy, (await books.groups.get(policy.groupId))?.name ?? '');
}

async function inGroup({ scope }: Desk, { id, groupId }: { id: string; groupId: string }): Promise<Policy> {
  const [policy, group] = [await scope.policy(id), await scope.group(groupId)];
  return policy.groupId === group.id
    ? policy
    : refuse('policyOfAnotherGroup', 'The policy belongs to another group.');
}

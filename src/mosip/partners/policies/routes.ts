import { Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import type { Context } from '../context.js';
import { nameContains } from '../fields.js';
import { groupNames } from '../groups/groups.js';
import { READ_PARTNERS, READ_POLICIES, WRITE_POLICIES } from '../permissions.js';
import type { Policy } from '../records.js';
import { refuse } from '../refusals.js';
import { POLICY_API, routeFactories } from '../route-factories.js';
import { MESSAGE, text, TEXT } from '../schemas.js';
import { readStatus, STATUS_REQUEST } from '../status.js';
import { tag } from '../store.js';
import { createPolicy, publishPolicy, setPolicyStatus, updatePolicy } from './policies.js';
import { BIO_TYPES, FACTORS, SERVICES, TOKEN_TYPES } from './policy-file.js';
import { POLICY, POLICY_FILE_SCHEMA, toPolicyResponse } from './responses.js';

const { readRoute, writeRoute } = routeFactories('Policies');

const DETAILS = {
  policyGroupName: optional(text()),
  version: optional(text(8)),
  validTill: optional(text(40)),
};

const WORDS = Type.Array(TEXT);

export const POLICY_ROUTES = [
  writeRoute(WRITE_POLICIES, {
    endpoint: `POST ${POLICY_API}/policies`,
    summary: 'Create a policy, active at once',
    request: Type.Object({
      name: text(),
      desc: text(256),
      policies: POLICY_FILE_SCHEMA,
      ...DETAILS,
      policyId: optional(text(36)),
      policyType: optional(text()),
    }),
    response: POLICY,
    handle: async ({ request }, context) => policyResponse(context, await createPolicy(context, request)),
  }),
  writeRoute(WRITE_POLICIES, {
    endpoint: `PUT ${POLICY_API}/policies/{id}`,
    summary: 'Change a policy',
    request: Type.Object({
      name: optional(text()),
      desc: optional(text(256)),
      policies: optional(POLICY_FILE_SCHEMA),
      ...DETAILS,
    }),
    response: POLICY,
    handle: async ({ params, request }, context) =>
      policyResponse(context, await updatePolicy(context, await context.scope.policy(params.id), request)),
  }),
  writeRoute(WRITE_POLICIES, {
    endpoint: `POST ${POLICY_API}/policies/{id}/group/{groupId}/publish`,
    summary: 'Publish a policy, which only sets its date',
    response: POLICY,
    handle: async ({ params }, context) =>
      policyResponse(context, await publishPolicy(context, await getPolicyInGroup(context, params))),
  }),
  writeRoute(WRITE_POLICIES, {
    endpoint: `PATCH ${POLICY_API}/policies/{id}/group/{groupId}`,
    summary: 'Deactivate or reactivate a policy',
    request: STATUS_REQUEST,
    response: MESSAGE,
    handle: async ({ params, request }, context) => ({
      message: await setPolicyStatus(
        context,
        await getPolicyInGroup(context, params),
        readStatus(request.status),
      ),
    }),
  }),
  readRoute(READ_POLICIES, {
    endpoint: `GET ${POLICY_API}/policies`,
    summary: 'The policies, or those with `name` in their name. A partner sees the active ones',
    query: Type.Object({ name: Type.Optional(text()) }),
    response: Type.Array(POLICY),
    async handle({ query }, { scope, store }) {
      const nameOf = await groupNames(store);
      const found = (await scope.policies()).filter(({ name }) => nameContains(name, query.name));
      return found.map((policy) => toPolicyResponse(policy, nameOf(policy.groupId)));
    },
  }),
  readRoute(READ_POLICIES, {
    endpoint: `GET ${POLICY_API}/policies/{id}`,
    summary: 'A policy',
    response: POLICY,
    handle: async ({ params }, context) => policyResponse(context, await context.scope.policy(params.id)),
  }),
  readRoute(READ_PARTNERS, {
    endpoint: `GET ${POLICY_API}/policies/apikey/{key}`,
    summary: "A key's policy",
    response: POLICY,
    async handle({ params }, context) {
      const request =
        (await context.scope.findRequest(params.key)) ?? refuse('unknownKey', 'There is no such API key.');
      const policy = await context.store.policies.get(request.policyId ?? '');
      return policyResponse(context, policy ?? refuse('keyWithoutPolicy', 'The API key has no policy yet.'));
    },
  }),
  readRoute(READ_POLICIES, {
    endpoint: `GET ${POLICY_API}/policies/{id}/partner/{partnerId}`,
    summary: 'A policy, if the partner has a key under it',
    response: POLICY,
    async handle({ params }, context) {
      const partner = await context.scope.partner(params.partnerId);
      const policy = await context.scope.policy(params.id);
      if (
        !(await context.store.requests.all(tag.account(partner.id))).some(
          ({ policyId }) => policyId === policy.id,
        )
      )
        refuse('keyWithoutPolicy', `The partner has no key under the policy ${quoted(policy.name)}.`);
      return policyResponse(context, policy);
    },
  }),
  readRoute(READ_POLICIES, {
    endpoint: `GET ${POLICY_API}/policies/choices`,
    summary: 'The values that a policy file may contain',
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

async function policyResponse({ store }: Context, policy: Policy) {
  return toPolicyResponse(policy, (await store.groups.get(policy.groupId))?.name ?? '');
}

async function getPolicyInGroup(
  { scope }: Context,
  { id, groupId }: { id: string; groupId: string },
): Promise<Policy> {
  const policy = await scope.policy(id);
  const group = await scope.group(groupId);
  return policy.groupId === group.id
    ? policy
    : refuse('policyOfAnotherGroup', 'The policy belongs to another group.');
}

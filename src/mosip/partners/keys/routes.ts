import { type Static, Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { oneOf, optional } from '../../protocol/index.js';
import type { Context, WriteContext } from '../context.js';
import { foldName, requiredText } from '../fields.js';
import { ACT_AS_PARTNER, MANAGE_PARTNERS, READ_PARTNERS } from '../permissions.js';
import { policyRefusal } from '../policies/policies.js';
import type { KeyRequest } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, text, TEXT } from '../schemas.js';
import { readStatus, STATUS_REQUEST } from '../status.js';
import { tag } from '../store.js';
import { approve, getPartnerRequest, issue, reject, requestKey, requireKey, setKeyStatus } from './keys.js';
import { KEY_REQUEST, keyRequestResponse, keyRequestResponses, STATES } from './responses.js';

const { readRoute, writeRoute } = routeFactories('API keys');

const OUTCOME = Type.Object({ message: TEXT, ...KEY_REQUEST.properties });

const DECISION = Type.Object({
  status: text(),
  policyId: optional(
    Type.String({ maxLength: 36, description: 'A policy to use instead of the requested one.' }),
  ),
  issue: optional(Type.Boolean({ description: 'False leaves an approved key without a policy.' })),
});

export const KEY_ROUTES = [
  writeRoute(ACT_AS_PARTNER, {
    endpoint: `PATCH ${PARTNER_API}/partners/{id}/apikey/request`,
    summary: 'Request an API key',
    request: Type.Object({ policyName: text(), useCaseDescription: text(2000) }),
    response: Type.Object({ apiRequestId: TEXT, apikeyId: MAYBE_TEXT, status: oneOf(STATES), message: TEXT }),
    async handle({ params, request }, context) {
      const partner = requireActive(await context.scope.partner(params.id));
      const { id, state } = await requestKey(
        context,
        partner,
        request.policyName,
        request.useCaseDescription,
      );
      return { apiRequestId: id, apikeyId: null, status: state, message: 'A partner manager will decide.' };
    },
  }),
  readRoute(READ_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners/{id}/apikey/request`,
    summary: "A partner's requests and keys",
    response: Type.Array(KEY_REQUEST),
    handle: async ({ params }, context) =>
      keyRequestResponses(
        context,
        await context.store.requests.all(tag.account((await context.scope.partner(params.id)).id)),
      ),
  }),
  readRoute(READ_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners/{id}/apikey/{key}`,
    summary: 'A request with its key and policy, by its number or its key',
    response: KEY_REQUEST,
    handle: async ({ params }, context) =>
      keyRequestResponse(context, await getPartnerRequest(context, params)),
  }),
  readRoute(MANAGE_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners/apikey`,
    summary: "The group's requests and keys, or those in one `status`",
    query: Type.Object({ status: Type.Optional(oneOf(STATES)) }),
    response: Type.Object({ apikeyRequests: Type.Array(KEY_REQUEST) }),
    async handle({ query }, context) {
      const found = (await context.scope.requests()).filter(({ state }) => state === (query.status ?? state));
      return { apikeyRequests: await keyRequestResponses(context, found) };
    },
  }),
  readRoute(MANAGE_PARTNERS, {
    endpoint: `GET ${PARTNER_API}/partners/apikey/{requestId}`,
    summary: 'A request',
    response: KEY_REQUEST,
    handle: async ({ params }, context) =>
      keyRequestResponse(context, await getRequest(context, params.requestId)),
  }),
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PARTNER_API}/partners/apikey/{requestId}`,
    summary: 'Approve or reject a request',
    request: DECISION,
    response: OUTCOME,
    handle: async ({ params, request }, context) =>
      outcomeResponse(context, await decide(context, await getRequest(context, params.requestId), request)),
  }),
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PARTNER_API}/partners/{id}/apikey/{key}`,
    summary: 'Deactivate a key, or reactivate or renew it',
    request: STATUS_REQUEST,
    response: OUTCOME,
    handle: async ({ params, request }, context) =>
      outcomeResponse(
        context,
        await setKeyStatus(
          context,
          requireKey(await getPartnerRequest(context, params)),
          readStatus(request.status),
        ),
      ),
  }),
  writeRoute(MANAGE_PARTNERS, {
    endpoint: `PUT ${PARTNER_API}/partners/{id}/apikey/{key}/policies`,
    summary: 'Give a key its first policy, or another',
    request: Type.Object({ oldPolicyID: optional(text(36)), newPolicyID: text(36) }),
    response: OUTCOME,
    async handle({ params, request: { oldPolicyID, newPolicyID } }, context) {
      const request = requireKey(await getPartnerRequest(context, params));
      if (request.policyId && request.policyId !== requiredText(oldPolicyID, 'oldPolicyID'))
        refuse('keyWithoutPolicy', `The key's policy is not ${quoted(oldPolicyID ?? '')}.`);
      return outcomeResponse(
        context,
        await issue(context, request, requiredText(newPolicyID, 'newPolicyID')),
      );
    },
  }),
];

async function getRequest({ scope }: Context, id: string): Promise<KeyRequest> {
  return (await scope.findRequest(id)) ?? refuse('noSuchRequest', 'There is no such request.');
}

/** MOSIP's clients expect an approved key to work at once, so approval also issues it if its policy is usable. */
async function decide(context: WriteContext, request: KeyRequest, decision: Static<typeof DECISION>) {
  const status = foldName(requiredText(decision.status, 'status'));
  if (status === 'rejected') return reject(context, request);
  if (status !== 'approved') refuse('badDecision', 'status: must be Approved or Rejected.');
  const approved = await approve(context, request);
  if (decision.issue === false) return approved;
  if (decision.policyId) return issue(context, approved, decision.policyId);
  const requested = await context.store.policies.get(request.askedPolicyId);
  return requested && !(await policyRefusal(context.store, requested))
    ? issue(context, approved, requested.id)
    : approved;
}

async function outcomeResponse(context: Context, request: KeyRequest) {
  const response = await keyRequestResponse(context, request);
  const key =
    request.state === 'Approved'
      ? ' Its key needs a policy.'
      : request.key
        ? ` Its key is ${String(response.apikeyStatus)}.`
        : '';
  return { message: `The request is ${request.state}.${key}`, ...response };
}

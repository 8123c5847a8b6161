import { type Static, Type } from '@sinclair/typebox';
import { quoted } from '../../../platform/index.js';
import { oneOf, optional } from '../../protocol/index.js';
import { type Desk, PM, routesOf, type WritingDesk } from '../context.js';
import { folded, given, MAYBE_TEXT, readStatus, STATUS_REQUEST, text, TEXT } from '../fields.js';
import { APPLY, MANAGE_PARTNERS, READ_PARTNERS } from '../permissions.js';
import { faultOf } from '../policies/policies.js';
import type { KeyRequest } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import { tag } from '../store.js';
import { approve, askForKey, issue, keyed, reject, requestOf, setKeyStatus } from './keys.js';
import { KEY_REQUEST, presentRequest, presentRequests, STATES } from './responses.js';

const { question, change } = routesOf('API keys');

const OUTCOME = Type.Object({ message: TEXT, ...KEY_REQUEST.properties });

const DECISION = Type.Object({
  status: text(),
  policyId: optional(
    Type.String({ maxLength: 36, description: 'In place of the policy that was asked for.' }),
  ),
  issue: optional(Type.Boolean({ description: 'False leaves an approved key without a policy.' })),
});

export const KEY_ROUTES = [
  change(APPLY, {
    endpoint: `PATCH ${PM}/partners/{id}/apikey/request`,
    summary: 'Ask for a key',
    request: Type.Object({ policyName: text(), useCaseDescription: text(2000) }),
    response: Type.Object({ apiRequestId: TEXT, apikeyId: MAYBE_TEXT, status: oneOf(STATES), message: TEXT }),
    async handle({ params, request }, desk) {
      const partner = requireActive(await desk.scope.partner(params.id));
      const { id, state } = await askForKey(desk, partner, request.policyName, request.useCaseDescription);
      return { apiRequestId: id, apikeyId: null, status: state, message: 'A partner manager will decide.' };
    },
  }),
  question(READ_PARTNERS, {
    endpoint: `GET ${PM}/partners/{id}/apikey/request`,
    summary: "A partner's requests and keys",
    response: Type.Array(KEY_REQUEST),
    handle: async ({ params }, desk) =>
      presentRequests(
        desk,
        await desk.books.requests.all(tag.account((await desk.scope.partner(params.id)).id)),
      ),
  }),
  question(READ_PARTNERS, {
    endpoint: `GET ${PM}/partners/{id}/apikey/{key}`,
    summary: 'A request with its key and policy, by its number or its key',
    response: KEY_REQUEST,
    handle: async ({ params }, desk) => presentRequest(desk, await requestOf(desk, params)),
  }),
  question(MANAGE_PARTNERS, {
    endpoint: `GET ${PM}/partners/apikey`,
    summary: "The group's requests and keys, or those in one `status`",
    query: Type.Object({ status: Type.Optional(oneOf(STATES)) }),
    response: Type.Object({ apikeyRequests: Type.Array(KEY_REQUEST) }),
    async handle({ query }, desk) {
      const found = (await desk.scope.requests()).filter(({ state }) => state === (query.status ?? state));
      return { apikeyRequests: await presentRequests(desk, found) };
    },
  }),
  question(MANAGE_PARTNERS, {
    endpoint: `GET ${PM}/partners/apikey/{requestId}`,
    summary: 'A request',
    response: KEY_REQUEST,
    handle: async ({ params }, desk) => presentRequest(desk, await numbered(desk, params.requestId)),
  }),
  change(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PM}/partners/apikey/{requestId}`,
    summary: 'Approve or reject a request',
    request: DECISION,
    response: OUTCOME,
    handle: async ({ params, request }, desk) =>
      outcome(desk, await decide(desk, await numbered(desk, params.requestId), request)),
  }),
  change(MANAGE_PARTNERS, {
    endpoint: `PATCH ${PM}/partners/{id}/apikey/{key}`,
    summary: 'Deactivate a key, or reactivate or renew it',
    request: STATUS_REQUEST,
    response: OUTCOME,
    handle: async ({ params, request }, desk) =>
      outcome(
        desk,
        await setKeyStatus(desk, keyed(await requestOf(desk, params)), readStatus(request.status)),
      ),
  }),
  change(MANAGE_PARTNERS, {
    endpoint: `PUT ${PM}/partners/{id}/apikey/{key}/policies`,
    summary: 'Give a key its first policy, or another',
    request: Type.Object({ oldPolicyID: optional(text(36)), newPolicyID: text(36) }),
    response: OUTCOME,
    async handle({ params, request: { oldPolicyID, newPolicyID } }, desk) {
      const request = keyed(await requestOf(desk, params));
      if (request.policyId && request.policyId !== given(oldPolicyID, 'oldPolicyID'))
        refuse('keyWithoutPolicy', `The key's policy is not ${quoted(oldPolicyID ?? '')}.`);
      return outcome(desk, await issue(desk, request, given(newPolicyID, 'newPolicyID')));
    },
  }),
];

async function numbered({ scope }: Desk, id: string): Promise<KeyRequest> {
  return (await scope.findRequest(id)) ?? refuse('noSuchRequest', 'There is no such request.');
}

/** MOSIP's clients know no step between approval and use, so the key is issued too when its policy is good. */
async function decide(desk: WritingDesk, request: KeyRequest, decision: Static<typeof DECISION>) {
  const status = folded(given(decision.status, 'status'));
  if (status === 'rejected') return reject(desk, request);
  if (status !== 'approved') refuse('badDecision', 'status: must be Approved or Rejected.');
  const approved = await approve(desk, request);
  if (decision.issue === false) return approved;
  if (decision.policyId) return issue(desk, approved, decision.policyId);
  const asked = await desk.books.policies.get(request.askedPolicyId);
  return asked && !(await faultOf(desk.books, asked)) ? issue(desk, approved, asked.id) : approved;
}

async function outcome(desk: Desk, request: KeyRequest) {
  const shown = await presentRequest(desk, request);
  const key =
    request.state === 'Approved'
      ? ' Its key needs a policy.'
      : request.key
        ? ` Its key is ${String(shown.apikeyStatus)}.`
        : '';
  return { message: `The request is ${request.state}.${key}`, ...shown };
}

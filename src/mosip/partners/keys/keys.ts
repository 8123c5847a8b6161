import { quoted } from '../../../platform/index.js';
import { endOf, randomAlphanumerics } from '../../protocol/index.js';
import type { Context, WriteContext } from '../context.js';
import { requiredText } from '../fields.js';
import { newRecordId, unusedValue } from '../ids.js';
import { policyRefusal } from '../policies/policies.js';
import type { Key, KeyRequest, Partner } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import { keyStatusOf, withStatus } from '../status.js';
import { tag } from '../store.js';

type RequestWithKey = KeyRequest & { key: Key };

export async function requestKey(
  context: WriteContext,
  partner: Partner,
  policyName: string,
  useCase: string,
) {
  const { store } = context;
  const [policy] = await store.policies.all(
    tag.group(partner.groupId),
    tag.name(requiredText(policyName, 'policyName')),
  );
  if (!policy) refuse('policyNotInGroup', `The partner's group has no policy ${quoted(policyName)}.`);
  const refusal = await policyRefusal(store, policy);
  if (refusal) throw refusal;
  const earlier = await store.requests.all(tag.account(partner.id));
  const pending = earlier.find(
    ({ state, askedPolicyId }) => state === 'In Progress' && askedPolicyId === policy.id,
  );
  if (pending) refuse('requestPending', `Request ${pending.id}, for the same policy, is still in progress.`);
  const id = await newRecordId(store.requests);
  await context.recordChange(
    partner.id,
    `Request ${id} asks for a key under the policy ${quoted(policy.name)}.`,
  );
  return store.requests.save<KeyRequest>({
    id,
    partnerId: partner.id,
    groupId: partner.groupId,
    askedPolicyId: policy.id,
    useCase: requiredText(useCase, 'useCaseDescription'),
    state: 'In Progress',
    ...context.created(),
  });
}

export function reject(context: WriteContext, request: KeyRequest): Promise<KeyRequest> {
  assertUndecided(request);
  return save(context, { ...request, state: 'Rejected' }, 'is rejected');
}

/** Generates the API key, which stays inactive until `issue` gives it a policy. */
export async function approve(context: WriteContext, request: KeyRequest): Promise<RequestWithKey> {
  const { store, settings } = context;
  assertUndecided(request);
  requireActive(await context.scope.partner(request.partnerId));
  const generate = () => randomAlphanumerics(settings.apiKeyLength);
  const value = await unusedValue('API key', generate, (candidate) => store.apiKeys.get(candidate));
  await store.apiKeys.save({ value, requestId: request.id });
  const key = { value, active: false, expiresAt: endOf(settings.apiKeyValidity) };
  return save(context, { ...request, state: 'Approved', key }, 'is approved');
}

/** Gives a key its first policy, or another, and makes it active. */
export async function issue(
  context: WriteContext,
  request: RequestWithKey,
  policyId: string,
): Promise<RequestWithKey> {
  const policy = await context.store.policies.get(policyId);
  if (!policy) refuse('keyWithoutPolicy', `There is no policy ${quoted(policyId)}.`);
  if (policy.groupId !== request.groupId)
    refuse('policyOfAnotherGroup', `The policy ${quoted(policyId)} does not belong to the partner's group.`);
  const refusal = await policyRefusal(context.store, policy);
  if (refusal) throw refusal;
  const key = withStatus(request.key, true, context.settings.apiKeyValidity);
  const auditDetail = `has its key issued under the policy ${quoted(policy.name)}, until ${key.expiresAt}`;
  return save(context, { ...request, state: 'Issued', key, policyId }, auditDetail);
}

export function setKeyStatus(
  context: WriteContext,
  request: RequestWithKey,
  active: boolean,
): Promise<RequestWithKey> {
  if (request.state !== 'Issued')
    refuse('keyWithoutPolicy', 'The API key has no policy yet. Give it one first.');
  const key = withStatus(request.key, active, context.settings.apiKeyValidity);
  return save(context, { ...request, key }, `has its key ${keyStatusOf(key)}, until ${key.expiresAt}`);
}

/** Finds one of a partner's requests by its number or its API key. */
export async function getPartnerRequest(
  { scope }: Context,
  { id, key }: { id: string; key: string },
): Promise<KeyRequest> {
  const partner = await scope.partner(id);
  const request =
    (await scope.findRequest(key)) ?? refuse('unknownKey', 'There is no such API key or request.');
  return request.partnerId === partner.id
    ? request
    : refuse('keyOfAnother', "That is another partner's API key.");
}

export function requireKey(request: KeyRequest): RequestWithKey {
  const { id, key, state } = request;
  return key ? { ...request, key } : refuse('unknownKey', `Request ${id} has no key: it is ${state}.`);
}

function assertUndecided({ id, state }: KeyRequest): void {
  if (state === 'Rejected') refuse('rejectedAlready', `Request ${id} is rejected already.`);
  if (state !== 'In Progress') refuse('approvedAlready', `Request ${id} is approved already.`);
}

async function save<Saved extends KeyRequest>(
  context: WriteContext,
  request: Saved,
  auditDetail: string,
): Promise<Saved> {
  await context.recordChange(request.partnerId, `Request ${request.id} ${auditDetail}.`);
  return context.store.requests.save({ ...request, ...context.updated() });
}

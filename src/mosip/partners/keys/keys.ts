import { quoted } from '../../../platform/index.js';
import { endOf, randomAlphanumerics } from '../../protocol/index.js';
import type { Desk, WritingDesk } from '../context.js';
import { given, keyStatusOf } from '../fields.js';
import { freeValue, newRecordId } from '../ids.js';
import { faultOf } from '../policies/policies.js';
import type { Key, KeyRequest, Partner } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import { withStatus } from '../status.js';
import { tag } from '../store.js';

type Keyed = KeyRequest & { key: Key };

export async function askForKey(desk: WritingDesk, partner: Partner, policyName: string, useCase: string) {
  const { books } = desk;
  const [policy] = await books.policies.all(
    tag.group(partner.groupId),
    tag.name(given(policyName, 'policyName')),
  );
  if (!policy) refuse('policyNotInGroup', `The partner's group has no policy ${quoted(policyName)}.`);
  const fault = await faultOf(books, policy);
  if (fault) throw fault;
  const earlier = await books.requests.all(tag.account(partner.id));
  const pending = earlier.find(
    ({ state, askedPolicyId }) => state === 'In Progress' && askedPolicyId === policy.id,
  );
  if (pending) refuse('requestPending', `Request ${pending.id}, for the same policy, is still in progress.`);
  const id = await newRecordId(books.requests);
  await desk.note(partner.id, `Request ${id} asks for a key under the policy ${quoted(policy.name)}.`);
  return books.requests.save<KeyRequest>({
    id,
    partnerId: partner.id,
    groupId: partner.groupId,
    askedPolicyId: policy.id,
    useCase: given(useCase, 'useCaseDescription'),
    state: 'In Progress',
    ...desk.created(),
  });
}

export function reject(desk: WritingDesk, request: KeyRequest): Promise<KeyRequest> {
  requireUndecided(request);
  return save(desk, { ...request, state: 'Rejected' }, 'is rejected');
}

/** Makes the key. It does nothing until it has a policy. */
export async function approve(desk: WritingDesk, request: KeyRequest): Promise<Keyed> {
  const { books, settings } = desk;
  requireUndecided(request);
  requireActive(await desk.scope.partner(request.partnerId));
  const draw = () => randomAlphanumerics(settings.apiKeyLength);
  const value = await freeValue('API key', draw, (drawn) => books.apiKeys.get(drawn));
  await books.apiKeys.save({ value, requestId: request.id });
  const key = { value, active: false, expiresAt: endOf(settings.apiKeyValidity) };
  return save(desk, { ...request, state: 'Approved', key }, 'is approved');
}

/** Gives a key its first policy, or another, and makes it active. */
export async function issue(desk: WritingDesk, request: Keyed, policyId: string): Promise<Keyed> {
  const policy = await desk.books.policies.get(policyId);
  if (!policy) refuse('keyWithoutPolicy', `There is no policy ${quoted(policyId)}.`);
  if (policy.groupId !== request.groupId)
    refuse('policyOfAnotherGroup', `The policy ${quoted(policyId)} is not of the partner's group.`);
  const fault = await faultOf(desk.books, policy);
  if (fault) throw fault;
  const key = withStatus(request.key, true, desk.settings.apiKeyValidity);
  const sentence = `has its key issued under the policy ${quoted(policy.name)}, until ${key.expiresAt}`;
  return save(desk, { ...request, state: 'Issued', key, policyId }, sentence);
}

export function setKeyStatus(desk: WritingDesk, request: Keyed, active: boolean): Promise<Keyed> {
  if (request.state !== 'Issued')
    refuse('keyWithoutPolicy', 'The API key has no policy yet. Give it one first.');
  const key = withStatus(request.key, active, desk.settings.apiKeyValidity);
  return save(desk, { ...request, key }, `has its key ${keyStatusOf(key)}, until ${key.expiresAt}`);
}

/** A partner's request, by its number or its key. */
export async function requestOf(
  { scope }: Desk,
  { id, key }: { id: string; key: string },
): Promise<KeyRequest> {
  const partner = await scope.partner(id);
  const request =
    (await scope.findRequest(key)) ?? refuse('unknownKey', 'There is no such API key or request.');
  return request.partnerId === partner.id
    ? request
    : refuse('keyOfAnother', "That is another partner's API key.");
}

export function keyed(request: KeyRequest): Keyed {
  const { id, key, state } = request;
  return key ? { ...request, key } : refuse('unknownKey', `Request ${id} has no key: it is ${state}.`);
}

function requireUndecided({ id, state }: KeyRequest): void {
  if (state === 'Rejected') refuse('rejectedAlready', `Request ${id} is rejected already.`);
  if (state !== 'In Progress') refuse('approvedAlready', `Request ${id} is approved already.`);
}

async function save<Saved extends KeyRequest>(
  desk: WritingDesk,
  request: Saved,
  sentence: string,
): Promise<Saved> {
  await desk.note(request.partnerId, `Request ${request.id} ${sentence}.`);
  return desk.books.requests.save({ ...request, ...desk.updated() });
}

import { parseDate, quoted, normaliseText } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { WritingDesk } from '../context.js';
import { changedFields, folded, given, statusOf } from '../fields.js';
import { activeGroup } from '../groups/groups.js';
import { newRecordId } from '../ids.js';
import type { Policy } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import { type Books, tag } from '../store.js';
import { readPolicyFile } from './policy-file.js';

type Maybe = string | null | undefined;

interface PolicyRequest {
  name?: Maybe;
  desc?: Maybe;
  policyGroupName?: Maybe;
  version?: Maybe;
  validTill?: Maybe;
  policies?: object | null;
}

export async function createPolicy(
  desk: WritingDesk,
  request: PolicyRequest & { policyId?: Maybe; policyType?: Maybe },
): Promise<Policy> {
  const groupId = await groupMeant(desk, request.policyGroupName);
  if (folded(request.policyType ?? 'auth') !== 'auth')
    refuse('invalid', 'policyType: Cadre has only Auth policies.');
  const policy = {
    id: await newPolicyId(desk.books, normaliseText(request.policyId ?? '')),
    groupId,
    type: 'Auth',
    active: true,
    publishedAt: null,
    ...(await readPolicy(desk, groupId, request)),
    ...desk.created(),
  };
  await desk.note(policy.id, `Created the policy ${quoted(policy.name)}: ${JSON.stringify(policy.file)}`);
  return desk.books.policies.save(policy);
}

export async function updatePolicy(
  desk: WritingDesk,
  before: Policy,
  request: PolicyRequest,
): Promise<Policy> {
  if (request.policyGroupName && (await groupMeant(desk, request.policyGroupName)) !== before.groupId)
    refuse('policyOfAnotherGroup', 'A policy cannot move to another group.');
  const change = await readPolicy(desk, before.groupId, request, before);
  const detail = `The policy ${quoted(before.name)}: ${changedFields(before, change)}. Now ${JSON.stringify(change.file)}`;
  await desk.note(before.id, detail);
  return desk.books.policies.save({ ...before, ...change, ...desk.updated() });
}

/** A policy counts from its creation. MOSIP's clients publish it all the same, and that only sets the date. */
export async function publishPolicy(desk: WritingDesk, policy: Policy): Promise<Policy> {
  if (policy.publishedAt)
    refuse('publishedAlready', `The policy ${quoted(policy.name)} is published already.`);
  await desk.note(policy.id, `Published the policy ${quoted(policy.name)}.`);
  return desk.books.policies.save({ ...policy, ...desk.updated(), publishedAt: desk.updated().updatedAt });
}

export async function setPolicyStatus(desk: WritingDesk, policy: Policy, active: boolean): Promise<string> {
  const message = `The policy ${quoted(policy.name)} is now ${statusOf({ active })}.`;
  await desk.books.policies.save({ ...policy, active, ...desk.updated() });
  await desk.note(policy.id, message);
  return message;
}

/** Why no key can work under this policy now, if that is so. */
export async function faultOf(books: Books, { name, active, validTill, groupId }: Policy) {
  if (!active) return new Refusal('policyInactive', `The policy ${quoted(name)} is deactivated.`);
  if (hasPassed(validTill))
    return new Refusal('policyExpired', `The policy ${quoted(name)} expired at ${String(validTill)}.`);
  if ((await books.groups.get(groupId))?.active) return undefined;
  return new Refusal('policyInactive', `The group of the policy ${quoted(name)} is deactivated.`);
}

async function groupMeant({ books, scope }: WritingDesk, name: Maybe): Promise<string> {
  const asked = given(normaliseText(name ?? '') || scope.standing.managedGroupId, 'policyGroupName');
  const { id } = await activeGroup(books, asked);
  return scope.manages(id) ? id : refuse('noSuchGroup', `There is no active policy group ${quoted(asked)}.`);
}

async function newPolicyId({ policies }: Books, asked: string): Promise<string> {
  if (!asked) return newRecordId(policies);
  if (!/^[a-z\d][\w.-]*$/i.test(asked) || ['group', 'apikey', 'choices'].includes(asked))
    refuse(
      'invalid',
      'policyId: must hold only letters, digits and . _ -, and not be a word of these routes.',
    );
  return (await policies.get(asked))
    ? refuse('policyNameTaken', `The policy id ${quoted(asked)} is taken.`)
    : asked;
}

async function readPolicy(
  { books, kycAttributes }: WritingDesk,
  groupId: string,
  request: PolicyRequest,
  before?: Policy,
) {
  const name = given(request.name ?? before?.name, 'name');
  if ((await books.policies.all(tag.group(groupId), tag.name(name))).some(({ id }) => id !== before?.id))
    refuse('policyNameTaken', `A policy of this group is called ${quoted(name)} already.`);
  return {
    name,
    desc: given(request.desc ?? before?.desc, 'desc'),
    version: normaliseText(request.version ?? before?.version ?? '') || '1.0',
    validTill: readEnd(request.validTill ?? before?.validTill),
    file: before && !request.policies ? before.file : readPolicyFile(request.policies, kycAttributes),
  };
}

/** An empty text takes the end away. */
function readEnd(text: Maybe): string | null {
  if (!text?.trim()) return null;
  return (
    parseDate(text.trim()) ??
    refuse('invalid', 'validTill: must be a date like 2027-03-31 or 2027-03-31T18:30Z.')
  );
}

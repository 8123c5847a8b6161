import { normaliseText, parseDate, quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { WriteContext } from '../context.js';
import { changedFields, foldName, requiredText } from '../fields.js';
import { activeGroup } from '../groups/groups.js';
import { newRecordId } from '../ids.js';
import type { Policy } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import { statusOf } from '../status.js';
import { type Store, tag } from '../store.js';
import { readPolicyFile } from './policy-file.js';

type OptionalText = string | null | undefined;

interface PolicyRequest {
  name?: OptionalText;
  desc?: OptionalText;
  policyGroupName?: OptionalText;
  version?: OptionalText;
  validTill?: OptionalText;
  policies?: object | null;
}

export async function createPolicy(
  context: WriteContext,
  request: PolicyRequest & { policyId?: OptionalText; policyType?: OptionalText },
): Promise<Policy> {
  const groupId = await resolveGroupId(context, request.policyGroupName);
  if (foldName(request.policyType ?? 'auth') !== 'auth')
    refuse('invalid', 'policyType: Cadre has only Auth policies.');
  const policy = {
    id: await newPolicyId(context.store, normaliseText(request.policyId ?? '')),
    groupId,
    type: 'Auth',
    active: true,
    publishedAt: null,
    ...(await readPolicy(context, groupId, request)),
    ...context.created(),
  };
  await context.recordChange(
    policy.id,
    `Created the policy ${quoted(policy.name)}: ${JSON.stringify(policy.file)}`,
  );
  return context.store.policies.save(policy);
}

export async function updatePolicy(
  context: WriteContext,
  before: Policy,
  request: PolicyRequest,
): Promise<Policy> {
  if (request.policyGroupName && (await resolveGroupId(context, request.policyGroupName)) !== before.groupId)
    refuse('policyOfAnotherGroup', 'A policy cannot move to another group.');
  const change = await readPolicy(context, before.groupId, request, before);
  const detail = `The policy ${quoted(before.name)}: ${changedFields(before, change)}. Now ${JSON.stringify(change.file)}`;
  await context.recordChange(before.id, detail);
  return context.store.policies.save({ ...before, ...change, ...context.updated() });
}

/** A policy applies as soon as it is created. MOSIP's clients still publish it, which only records the date. */
export async function publishPolicy(context: WriteContext, policy: Policy): Promise<Policy> {
  if (policy.publishedAt)
    refuse('publishedAlready', `The policy ${quoted(policy.name)} is published already.`);
  await context.recordChange(policy.id, `Published the policy ${quoted(policy.name)}.`);
  return context.store.policies.save({
    ...policy,
    ...context.updated(),
    publishedAt: context.updated().updatedAt,
  });
}

export async function setPolicyStatus(
  context: WriteContext,
  policy: Policy,
  active: boolean,
): Promise<string> {
  const message = `The policy ${quoted(policy.name)} is now ${statusOf({ active })}.`;
  await context.store.policies.save({ ...policy, active, ...context.updated() });
  await context.recordChange(policy.id, message);
  return message;
}

/** Returns why keys cannot be used under this policy now, or undefined if they can. */
export async function policyRefusal(store: Store, { name, active, validTill, groupId }: Policy) {
  if (!active) return new Refusal('policyInactive', `The policy ${quoted(name)} is deactivated.`);
  if (hasPassed(validTill))
    return new Refusal('policyExpired', `The policy ${quoted(name)} expired at ${String(validTill)}.`);
  if ((await store.groups.get(groupId))?.active) return undefined;
  return new Refusal('policyInactive', `The group of the policy ${quoted(name)} is deactivated.`);
}

async function resolveGroupId({ store, scope }: WriteContext, name: OptionalText): Promise<string> {
  const requested = requiredText(
    normaliseText(name ?? '') || scope.membership.managedGroupId,
    'policyGroupName',
  );
  const { id } = await activeGroup(store, requested, 'PMS_POL_053');
  return scope.manages(id)
    ? id
    : refuse('noSuchGroup', `There is no active policy group ${quoted(requested)}.`);
}

async function newPolicyId({ policies }: Store, requested: string): Promise<string> {
  if (!requested) return newRecordId(policies);
  if (!/^[a-z\d][\w.-]*$/i.test(requested) || ['group', 'apikey', 'choices'].includes(requested))
    refuse(
      'invalid',
      'policyId: must contain only letters, digits and . _ -, and must not be group, apikey or choices.',
    );
  return (await policies.get(requested))
    ? refuse('policyNameTaken', `The policy id ${quoted(requested)} is taken.`)
    : requested;
}

async function readPolicy(
  { store, kycAttributes }: WriteContext,
  groupId: string,
  request: PolicyRequest,
  before?: Policy,
) {
  const name = requiredText(request.name ?? before?.name, 'name');
  if ((await store.policies.all(tag.group(groupId), tag.name(name))).some(({ id }) => id !== before?.id))
    refuse('policyNameTaken', `A policy of this group is called ${quoted(name)} already.`);
  return {
    name,
    desc: requiredText(request.desc ?? before?.desc, 'desc'),
    version: normaliseText(request.version ?? before?.version ?? '') || '1.0',
    validTill: readValidTill(request.validTill ?? before?.validTill),
    file: before && !request.policies ? before.file : readPolicyFile(request.policies, kycAttributes),
  };
}

/** An empty string removes the expiry date. */
function readValidTill(text: OptionalText): string | null {
  if (!text?.trim()) return null;
  return (
    parseDate(text.trim()) ??
    refuse('invalid', 'validTill: must be a date like 2027-03-31 or 2027-03-31T18:30Z.')
  );
}

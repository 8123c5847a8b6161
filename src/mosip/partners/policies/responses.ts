import { Type } from '@sinclair/typebox';
import { MAYBE_TEXT, STATUS, statusOf, TEXT } from '../fields.js';
import type { Policy } from '../records.js';

/** Checked by `readPolicyFile`, whose faults have codes of their own. */
export const FILE = Type.Unsafe<object>({
  type: 'object',
  example: {
    authTokenType: 'partner',
    allowedAuthTypes: [{ authType: 'demo', mandatory: false }],
    allowedKycAttributes: [{ attributeName: 'fullName' }],
  },
});

/** MOSIP names these fields one way after a write, and another in a read. Both are given. */
export const POLICY = Type.Object(
  {
    id: TEXT,
    name: TEXT,
    desc: TEXT,
    policyId: TEXT,
    policyName: TEXT,
    policyDesc: TEXT,
    policyType: TEXT,
    policyGroupId: TEXT,
    policyGroupName: TEXT,
    status: STATUS,
    is_Active: Type.Boolean(),
    version: TEXT,
    publishDate: TEXT,
    validTill: MAYBE_TEXT,
    policies: FILE,
  },
  { title: 'Policy' },
);

export function presentPolicy(policy: Policy, policyGroupName: string) {
  const { id, name, desc, version, validTill } = policy;
  return {
    ...{ id, name, desc, policyId: id, policyName: name, policyDesc: desc },
    policyType: policy.type,
    policyGroupId: policy.groupId,
    policyGroupName,
    status: statusOf(policy),
    is_Active: policy.active,
    version,
    publishDate: policy.publishedAt ?? policy.createdAt,
    validTill,
    policies: policy.file,
  };
}

import { Type } from '@sinclair/typebox';
import type { Policy } from '../records.js';
import { MAYBE_TEXT, TEXT } from '../schemas.js';
import { STATUS, statusOf } from '../status.js';

/** Any object passes this schema. `readPolicyFile` validates it, because its errors have their own MOSIP codes. */
export const POLICY_FILE_SCHEMA = Type.Unsafe<object>({
  type: 'object',
  example: {
    authTokenType: 'partner',
    allowedAuthTypes: [{ authType: 'demo', mandatory: false }],
    allowedKycAttributes: [{ attributeName: 'fullName' }],
  },
});

/** MOSIP names these fields one way after a write, and another in a read. The response has both sets. */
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
    policies: POLICY_FILE_SCHEMA,
  },
  { title: 'Policy' },
);

export function toPolicyResponse(policy: Policy, policyGroupName: string) {
  const { id, name, desc, version, validTill } = policy;
  return {
    id,
    name,
    desc,
    policyId: id,
    policyName: name,
    policyDesc: desc,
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

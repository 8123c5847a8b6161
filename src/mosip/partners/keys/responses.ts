import { type Static, Type } from '@sinclair/typebox';
import { nullable, oneOf } from '../../protocol/index.js';
import type { Context } from '../context.js';
import type { KeyRequest, Partner, Policy } from '../records.js';
import { MAYBE_TEXT, TEXT } from '../schemas.js';
import { keyStatusOf, STATUS, statusOf } from '../status.js';

export const STATES = ['In Progress', 'Approved', 'Rejected', 'Issued'] as const;

/** Each of MOSIP's routes has its own names for a request's number, state and key. The response has all of them. */
export const KEY_REQUEST = Type.Object(
  {
    apiKeyReqID: TEXT,
    apiKeyReqNo: TEXT,
    apiRequestKey: TEXT,
    apiKeyRequestStatus: oneOf(STATES),
    apikeyReqStatus: oneOf(STATES),
    status: oneOf(STATES),
    partnerApiKey: MAYBE_TEXT,
    partnerAPIKey: MAYBE_TEXT,
    apikeyStatus: nullable(Type.String({ description: 'Active, De-Active or Expired.' })),
    validityTill: MAYBE_TEXT,
    partnerID: TEXT,
    partnerStatus: STATUS,
    organizationName: TEXT,
    policyId: Type.String({
      description: "The key's policy, or the requested policy until the key is issued.",
    }),
    policyName: TEXT,
    policyDesc: TEXT,
    useCaseDescription: TEXT,
    requestedAt: TEXT,
  },
  { title: 'KeyRequest' },
);

export async function keyRequestResponse(context: Context, request: KeyRequest) {
  const policy = await context.store.policies.get(request.policyId ?? request.askedPolicyId);
  return toKeyRequestResponse(context, request, await context.scope.findPartner(request.partnerId), policy);
}

export async function keyRequestResponses(context: Context, requests: KeyRequest[]) {
  const byId = <Value extends { id: string }>(values: Value[]) =>
    new Map(values.map((value) => [value.id, value]));
  const partners = byId(await context.scope.partners());
  const policies = byId(await context.store.policies.all());
  return requests.map((request) =>
    toKeyRequestResponse(
      context,
      request,
      partners.get(request.partnerId),
      policies.get(request.policyId ?? request.askedPolicyId),
    ),
  );
}

function toKeyRequestResponse(
  { scope }: Context,
  request: KeyRequest,
  partner?: Partner,
  policy?: Policy,
): Static<typeof KEY_REQUEST> {
  const { id, state } = request;
  const key = scope.seesKeyOf(request) ? request.key : undefined;
  return {
    apiKeyReqID: id,
    apiKeyReqNo: id,
    apiRequestKey: id,
    apiKeyRequestStatus: state,
    apikeyReqStatus: state,
    status: state,
    partnerApiKey: key?.value ?? null,
    partnerAPIKey: key?.value ?? null,
    apikeyStatus: key ? keyStatusOf(key) : null,
    validityTill: key?.expiresAt ?? null,
    partnerID: request.partnerId,
    partnerStatus: statusOf({ active: partner?.active === true }),
    organizationName: partner?.organizationName ?? '',
    policyId: request.policyId ?? request.askedPolicyId,
    policyName: policy?.name ?? '',
    policyDesc: policy?.desc ?? '',
    useCaseDescription: request.useCase,
    requestedAt: request.createdAt,
  };
}

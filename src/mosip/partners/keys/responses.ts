import { type Static, Type } from '@sinclair/typebox';
import { nullable, oneOf } from '../../protocol/index.js';
import type { Desk } from '../context.js';
import { keyStatusOf, MAYBE_TEXT, STATUS, statusOf, TEXT } from '../fields.js';
import type { KeyRequest, Partner, Policy } from '../records.js';

export const STATES = ['In Progress', 'Approved', 'Rejected', 'Issued'] as const;

/** Each of MOSIP's routes has its own names for a request's number, state and key. All are given. */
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
      description: "The key's policy, or until it has one, the one that was asked for.",
    }),
    policyName: TEXT,
    policyDesc: TEXT,
    useCaseDescription: TEXT,
    requestedAt: TEXT,
  },
  { title: 'KeyRequest' },
);

export async function presentRequest(desk: Desk, request: KeyRequest) {
  const policy = await desk.books.policies.get(request.policyId ?? request.askedPolicyId);
  return present(desk, request, await desk.scope.findPartner(request.partnerId), policy);
}

export async function presentRequests(desk: Desk, requests: KeyRequest[]) {
  const byId = <Value extends { id: string }>(values: Value[]) =>
    new Map(values.map((value) => [value.id, value]));
  const [partners, policies] = [byId(await desk.scope.partners()), byId(await desk.books.policies.all())];
  return requests.map((request) =>
    present(
      desk,
      request,
      partners.get(request.partnerId),
      policies.get(request.policyId ?? request.askedPolicyId),
    ),
  );
}

function present(
  { scope }: Desk,
  request: KeyRequest,
  partner?: Partner,
  policy?: Policy,
): Static<typeof KEY_REQUEST> {
  const { id, state } = request;
  const key = scope.seesKeyOf(request) ? request.key : undefined;
  return {
    ...{ apiKeyReqID: id, apiKeyReqNo: id, apiRequestKey: id },
    ...{ apiKeyRequestStatus: state, apikeyReqStatus: state, status: state },
    ...{ partnerApiKey: key?.value ?? null, partnerAPIKey: key?.value ?? null },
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

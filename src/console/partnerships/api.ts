import { useQuery } from '@tanstack/react-query';
import { mosip } from '../api/mosip';

export const PARTNER_MANAGER_PATH = '/v1/partnermanager';
export const POLICIES_PATH = '/v1/policymanager/policies';

export interface KeyRequest {
  apiKeyReqNo: string;
  status: 'In Progress' | 'Approved' | 'Rejected' | 'Issued';
  partnerApiKey: string | null;
  apikeyStatus: 'Active' | 'De-Active' | 'Expired' | null;
  validityTill: string | null;
  partnerID: string;
  organizationName: string;
  policyId: string;
  policyName: string;
  useCaseDescription: string;
  requestedAt: string;
}

export interface PolicyFile {
  authTokenType: string;
  allowedAuthTypes: { authType: string; authSubType?: string; mandatory: boolean }[];
  allowedKycAttributes: { attributeName: string }[];
  kycLanguages?: string[];
  kycNeedsStrongFactor?: boolean;
}

export interface Policy {
  id: string;
  name: string;
  desc: string;
  policyGroupId: string;
  policyGroupName: string;
  status: 'Active' | 'De-Active';
  validTill: string | null;
  policies: PolicyFile;
}

export interface Partner {
  partnerID: string;
  organizationName: string;
  status: 'Active' | 'De-Active';
  policyGroup: string;
  mispIds: string[];
}

export function usePartnerQuery<Response>(path: string) {
  return useQuery({ queryKey: ['partners', path], queryFn: () => mosip<Response>('get', path) });
}

export const usePartners = () => usePartnerQuery<{ partners: Partner[] }>(`${PARTNER_MANAGER_PATH}/partners`);

export function useGroupNames(enabled = true) {
  return useQuery({
    queryKey: ['partners', 'group names'],
    queryFn: async () =>
      (await mosip<{ policyGroup: { name: string } }[]>('get', `${POLICIES_PATH}/group/all`)).map(
        ({ policyGroup }) => policyGroup.name,
      ),
    enabled,
  });
}

export const partnerPath = (id: string) => `${PARTNER_MANAGER_PATH}/partners/${encodeURIComponent(id)}`;

/** Addresses an API key by its request number, so that the key itself never appears in a URL. */
export const keyPath = ({ partnerID, apiKeyReqNo }: KeyRequest) =>
  `${partnerPath(partnerID)}/apikey/${apiKeyReqNo}`;

/** Names an authentication type together with its subtype, such as `otp` or `bio FINGER`. */
export const authTypeName = ({ authType, authSubType }: { authType: string; authSubType?: string }) =>
  [authType, authSubType].filter(Boolean).join(' ');

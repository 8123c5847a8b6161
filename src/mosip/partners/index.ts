import type { Access } from '../../access/index.js';
import { unique, type Vault } from '../../platform/index.js';
import { MosipApi, withOptionalPaging } from '../protocol/index.js';
import { OwnKeys } from './certificates/own-keys.js';
import { CERTIFICATE_ROUTES } from './certificates/routes.js';
import { CredentialVerifier } from './credentials/credential-verifier.js';
import { VALIDATE_CREDENTIALS_ROUTE } from './credentials/route.js';
import { withFirstErrors } from './first-errors.js';
import { MANAGER_ROUTES } from './groups/manager-routes.js';
import { GROUP_ROUTES } from './groups/routes.js';
import { KEY_ROUTES } from './keys/routes.js';
import { LICENCE_ROUTES } from './misps/licence-routes.js';
import { LINK_ROUTES } from './misps/link-routes.js';
import { MISP_ROUTES } from './misps/routes.js';
import { STANDARD_ATTRIBUTES } from './policies/policy-file.js';
import { POLICY_ROUTES } from './policies/routes.js';
import { PARTNER_ROUTES } from './registration/routes.js';
import { PARTNER_API } from './route-factories.js';
import type { PartnerSettings } from './settings.js';

export { parseCertificate } from './certificates/certificate.js';
export { type OwnKey, type OwnKeys, type Purpose, PURPOSES } from './certificates/own-keys.js';
export type { CredentialVerifier, PartnerPolicy } from './credentials/credential-verifier.js';
export { PARTNERS_GRANTS } from './permissions.js';
export type { Domain } from './records.js';
export { type Reason, Refusal } from './refusals.js';

/** MOSIP 1.1.4 serves the provider routes under another base path. */
const MOSIP_1_1_4_ROUTES = [...MISP_ROUTES, ...LICENCE_ROUTES].map((route) => ({
  ...route,
  endpoint: route.endpoint.replace(PARTNER_API, '/partnermanagement/v1/misps'),
  tag: 'Providers, at the address of MOSIP 1.1.4',
}));

export const partnersApi = new MosipApi({
  name: 'partners',
  title: 'Partners',
  description:
    "Providers, partners, policies, API keys and certificates, on the routes of MOSIP's partner management. " +
    'A refused request gets the status 200, with the reason in `errors`.',
  codes: { missing: 'PMS_COR_001', invalid: 'PMS_COR_002', internal: 'PMS_COR_003' },
  routes: [
    ...GROUP_ROUTES,
    ...MANAGER_ROUTES,
    ...POLICY_ROUTES,
    ...MISP_ROUTES,
    ...LINK_ROUTES,
    ...LICENCE_ROUTES,
    ...PARTNER_ROUTES,
    ...KEY_ROUTES,
    VALIDATE_CREDENTIALS_ROUTE,
    ...CERTIFICATE_ROUTES,
    ...MOSIP_1_1_4_ROUTES,
  ]
    .map(withOptionalPaging)
    .map(withFirstErrors),
});

interface Dependencies {
  vault: Vault;
  access: Access;
  settings: PartnerSettings;
  /** KYC attributes that policies may release in addition to the standard ones. */
  moreAttributes?: readonly string[];
}

export function startPartners({ vault, access, settings, moreAttributes = [] }: Dependencies) {
  const { audit, callers, provisioning, rateLimiter } = access;
  const ownKeys = new OwnKeys(vault, audit, settings.certificateValidity);
  const kycAttributes = unique([...STANDARD_ATTRIBUTES, ...moreAttributes]);
  const services = { vault, audit, callers, provisioning, rateLimiter, settings, ownKeys, kycAttributes };
  return {
    service: partnersApi.serve(services, audit.refusalRecorder('partners-refused')),
    verifier: new CredentialVerifier(vault, settings, kycAttributes),
    ownKeys,
  };
}

import { Type } from '@sinclair/typebox';
import { usableCertificate } from '../certificates/partner-certificates.js';
import { READ_PARTNERS } from '../permissions.js';
import { POLICY_FILE_SCHEMA } from '../policies/responses.js';
import { refuse } from '../refusals.js';
import { PARTNER_API, routeFactories } from '../route-factories.js';
import { MAYBE_TEXT, text, TEXT } from '../schemas.js';
import { checkCredentials } from './checks.js';

export const VALIDATE_CREDENTIALS_ROUTE = routeFactories('API keys').readRoute(READ_PARTNERS, {
  endpoint: `GET ${PARTNER_API}/partners/{id}/apikey/{key}/misp/{licence}/validate`,
  summary: 'Validate a licence, a partner and an API key, and get their policy',
  query: Type.Object({ needPartnerCert: Type.Optional(Type.Boolean()) }),
  response: Type.Object({
    policyId: TEXT,
    policyName: text(),
    policyDescription: TEXT,
    policyStatus: Type.Boolean(),
    policy: POLICY_FILE_SCHEMA,
    partnerId: TEXT,
    partnerName: TEXT,
    mispExpiresOn: TEXT,
    apiKeyExpiresOn: TEXT,
    policyExpiresOn: MAYBE_TEXT,
    certificateData: MAYBE_TEXT,
  }),
  async handle({ params: { id, key: apiKey, licence }, query }, { store, scope, settings }) {
    if (!(await scope.findPartner(id))) refuse('unknownPartner', 'No partner has that id.');
    if (!scope.membership.isAdministrator && !(await scope.findRequest(apiKey)))
      refuse('unknownKey', 'There is no such API key.');
    const { partner, policy, key, misp } = await checkCredentials(store, settings, {
      partnerId: id,
      apiKey,
      licenceKey: licence,
    });
    return {
      policyId: policy.id,
      policyName: policy.name,
      policyDescription: policy.desc,
      policyStatus: policy.active,
      policy: policy.file,
      partnerId: partner.id,
      partnerName: partner.organizationName,
      mispExpiresOn: misp.licence.expiresAt,
      apiKeyExpiresOn: key.expiresAt,
      policyExpiresOn: policy.validTill,
      certificateData: query.needPartnerCert ? (await usableCertificate(store, partner.id)).signed : null,
    };
  },
});

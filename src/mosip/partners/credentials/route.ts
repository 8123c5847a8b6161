import { Type } from '@sinclair/typebox';
import { usableCertificate } from '../certificates/partner-certificates.js';
import { PM, routesOf } from '../context.js';
import { MAYBE_TEXT, text, TEXT } from '../fields.js';
import { READ_PARTNERS } from '../permissions.js';
import { FILE } from '../policies/responses.js';
import { refuse } from '../refusals.js';
import { clear } from './checks.js';

export const CLEARANCE_ROUTE = routesOf('API keys').question(READ_PARTNERS, {
  endpoint: `GET ${PM}/partners/{id}/apikey/{key}/misp/{licence}/validate`,
  summary: 'The policy that a licence, a partner and a key give, or why they give none',
  query: Type.Object({ needPartnerCert: Type.Optional(Type.Boolean()) }),
  response: Type.Object({
    policyId: TEXT,
    policyName: text(),
    policyDescription: TEXT,
    policyStatus: Type.Boolean(),
    policy: FILE,
    partnerId: TEXT,
    partnerName: TEXT,
    mispExpiresOn: TEXT,
    apiKeyExpiresOn: TEXT,
    policyExpiresOn: MAYBE_TEXT,
    certificateData: MAYBE_TEXT,
  }),
  async handle({ params: { id, key: apiKey, licence }, query }, { books, scope, settings }) {
    if (!(await scope.findPartner(id))) refuse('unknownPartner', 'No partner has that id.');
    if (!scope.standing.isAdministrator && !(await scope.findRequest(apiKey)))
      refuse('unknownKey', 'There is no such API key.');
    const { partner, policy, key, misp } = await clear(books, settings, {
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
      certificateData: query.needPartnerCert ? (await usableCertificate(books, partner.id)).signed : null,
    };
  },
});

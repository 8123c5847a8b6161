import { partnersApi } from '../../src/mosip/partners/index.js';
import { passwordOf, signedIn, useAccounts } from './accounts.js';
import { bearer } from './client.js';
import { answered, mosipClients } from './mosip.js';

// All organisations here are model-written.

export const POLICIES = '/v1/policymanager/policies';

export const partnersClient = await mosipClients(partnersApi, '/v1/partnermanager');

export const policyFile = (more = {}) => ({
  authTokenType: 'partner',
  allowedAuthTypes: ['demo', 'otp', 'otp-request', 'kyc'].map((authType) => ({ authType, mandatory: false })),
  allowedKycAttributes: [{ attributeName: 'fullName' }],
  ...more,
});

let sequence = 0;

export const contact = (more = {}) => ({
  organizationName: `Organisation ${(sequence += 1)}`,
  contactNumber: '+91 11 5550 0100',
  emailId: `office${sequence}@example.org`,
  address: '1 Mill Road',
  ...more,
});

/** An administrator's client, with helpers that create the records that a test needs. */
export function partnersAdmin(cadre) {
  const admin = partnersClient(cadre.url, bearer(cadre.token));
  const nobody = partnersClient(cadre.url);
  const pm = {
    ...admin,
    nobody,
    async as(username) {
      return partnersClient(cadre.url, bearer((await signedIn(cadre, username)).token));
    },
    group: (name = `Group ${(sequence += 1)}`) =>
      answered(admin.post(`${POLICIES}/group/new`, { name, desc: 'A regulator' })),
    policy: (group, more = {}) =>
      answered(
        admin.post(POLICIES, {
          name: `Policy ${(sequence += 1)}`,
          desc: 'Checks',
          policyGroupName: group.name,
          policies: policyFile(),
          ...more,
        }),
      ),
    misp: (more) => answered(admin.post('/misps', contact(more))),
    partner: (group, more) =>
      answered(nobody.post('/partners', contact({ policyGroup: group.name, ...more }))),
    async enrolled({ partnerId, userName = partnerId, passwordSecret }) {
      await answered(nobody.post('/password', { userName, passwordSecret, password: passwordOf(userName) }));
      return pm.as(userName);
    },
    async manager(managerId, role, group) {
      await answered(
        admin.post('/managers', {
          managerId,
          role,
          policyGroup: group.name,
          password: passwordOf(managerId),
        }),
      );
      return pm.as(managerId);
    },
    async requestKey({ partnerId }, policy) {
      const request = { policyName: policy.name, useCaseDescription: 'Admissions' };
      return (await answered(admin.patch(`/partners/${partnerId}/apikey/request`, request))).apiRequestId;
    },
    async key(partner, policy, more) {
      const decision = { status: 'Approved', ...more };
      return answered(admin.patch(`/partners/apikey/${await pm.requestKey(partner, policy)}`, decision));
    },
    /** Creates a group with a policy, and a partner in it that has an API key and is linked to a provider. */
    async onboard({ policies, partner: details } = {}) {
      const group = await pm.group();
      const policy = await pm.policy(group, policies && { policies });
      const partner = await pm.partner(group, details);
      const misp = await pm.misp();
      const request = await pm.key(partner, policy);
      await answered(admin.put(`/misps/${misp.mispID}/partners/${partner.partnerId}`));
      const credentials = {
        partnerId: partner.partnerId,
        apiKey: request.partnerApiKey,
        licenceKey: misp.licenseKey,
      };
      const validate = (change = {}, query = '') => {
        const { partnerId, apiKey, licenceKey } = { ...credentials, ...change };
        return admin.get(`/partners/${partnerId}/apikey/${apiKey}/misp/${licenceKey}/validate${query}`);
      };
      return { group, policy, partner, misp, request, ...credentials, validate };
    },
    trust: ({ pem }, partnerDomain = 'AUTH') =>
      admin.post('/partners/certificate/ca/upload', { certificateData: pem, partnerDomain }),
    upload: (partnerId, { pem }, partnerDomain = 'AUTH') =>
      admin.post('/partners/certificate/upload', { partnerId, certificateData: pem, partnerDomain }),
  };
  return pm;
}

export const MANY_REGISTRATIONS = { CADRE_REGISTRATIONS_PER_HOUR: '10000' };

export function usePartners(env) {
  const pm = { cadre: useAccounts({ ...MANY_REGISTRATIONS, ...env }, { signIn: true }) };
  before(() => Object.assign(pm, partnersAdmin(pm.cadre)));
  return pm;
}

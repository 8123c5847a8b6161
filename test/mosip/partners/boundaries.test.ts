import { expect } from 'chai';
import { partnersApi } from '../../../src/mosip/partners/index.js';
import { auditOf, passwordOf } from '../../support/accounts.js';
import { certificate } from '../../support/certificates.js';
import { ok } from '../../support/checks.js';
import { answered } from '../../support/mosip.js';
import { contact, POLICIES, policyFile, usePartners } from '../../support/partners.js';

const MISP = 'MISP';
const PARTNER = 'PARTNER';
const APPROVER = 'PARTNER_MANAGER';
const DRAFTER = 'POLICY_MANAGER';
const ANYONE = [MISP, PARTNER, APPROVER, DRAFTER];

/** Marks a route that succeeds for every role that may call it, returning the caller's own records or shared ones. */
const LIST = 'list';

/**
 * Every route: the roles that may call it, and a request that succeeds on the fixture `w`. The cases run in
 * this order, so that none changes or deletes a record that a later one needs.
 */
const CASES = {
  'POST /policies/group/new': [[], () => ({ request: { name: 'New', desc: 'x' } })],
  'PUT /policies/group/{id}': [[], (w) => ({ id: w.group.id, request: { desc: 'y' } })],
  'GET /policies/group/{id}': [[APPROVER, DRAFTER], (w) => ({ id: w.group.id })],
  'GET /policies/group/all': [[APPROVER, DRAFTER], LIST],
  'POST /managers': [
    [],
    (w) => ({ request: { role: DRAFTER, policyGroup: w.group.name, managerId: 'extra' } }),
  ],
  'PUT /managers/{id}': [[], (w) => ({ id: 'extra', request: { policyGroup: w.group.name } })],
  'DELETE /managers/{id}': [[], () => ({ id: 'extra' })],
  'GET /managers': [[], LIST],
  'POST /policies': [
    [DRAFTER],
    (w) => ({ request: { name: 'New', desc: 'x', policyGroupName: w.group.name, policies: policyFile() } }),
  ],
  'PUT /policies/{id}': [[DRAFTER], (w) => ({ id: w.policy.id, request: { desc: 'y' } })],
  'POST /policies/{id}/group/{groupId}/publish': [
    [DRAFTER],
    (w) => ({ id: w.policy.id, groupId: w.group.id }),
  ],
  'PATCH /policies/{id}/group/{groupId}': [
    [DRAFTER],
    (w) => ({ id: w.policy.id, groupId: w.group.id, request: { status: 'Active' } }),
  ],
  'GET /policies': [[PARTNER, APPROVER, DRAFTER], LIST],
  'GET /policies/choices': [[PARTNER, APPROVER, DRAFTER], LIST],
  'GET /policies/{id}': [[PARTNER, APPROVER, DRAFTER], (w) => ({ id: w.policy.id, isOfGroup: true })],
  'GET /policies/apikey/{key}': [[PARTNER, APPROVER], (w) => ({ key: w.apiKey })],
  'GET /policies/{id}/partner/{partnerId}': [
    [PARTNER, APPROVER, DRAFTER],
    (w) => ({ id: w.policy.id, partnerId: w.partnerId }),
  ],
  'GET /partners': [[PARTNER, APPROVER], LIST],
  'GET /partners/{id}': [[PARTNER, APPROVER], (w) => ({ id: w.partnerId })],
  'PUT /partners/{id}': [[PARTNER], (w) => ({ id: w.partnerId, request: { address: 'y' } })],
  'PATCH /partners/{id}': [[APPROVER], (w) => ({ id: w.partnerId, request: { status: 'Active' } })],
  'DELETE /partners/{id}': [[], (w) => ({ id: w.keyless.partnerId })],
  'GET /partners/apikey': [[APPROVER], LIST],
  'GET /partners/apikey/{requestId}': [[APPROVER], (w) => ({ requestId: w.pending })],
  'PATCH /partners/apikey/{requestId}': [
    [APPROVER],
    (w) => ({ requestId: w.pending, request: { status: 'Rejected' } }),
  ],
  'PATCH /partners/{id}/apikey/request': [
    [PARTNER],
    (w) => ({ id: w.partnerId, request: { policyName: w.policy.name, useCaseDescription: 'x' } }),
  ],
  'GET /partners/{id}/apikey/request': [[PARTNER, APPROVER], (w) => ({ id: w.partnerId })],
  'GET /partners/{id}/apikey/{key}': [[PARTNER, APPROVER], (w) => ({ id: w.partnerId, key: w.apiKey })],
  'PATCH /partners/{id}/apikey/{key}': [
    [APPROVER],
    (w) => ({ id: w.partnerId, key: w.apiKey, request: { status: 'Active' } }),
  ],
  'PUT /partners/{id}/apikey/{key}/policies': [
    [APPROVER],
    (w) => ({
      id: w.partnerId,
      key: w.apiKey,
      request: { oldPolicyID: w.policy.id, newPolicyID: w.policy.id },
    }),
  ],
  'GET /partners/{id}/apikey/{key}/misp/{licence}/validate': [
    [PARTNER, APPROVER],
    (w) => ({ id: w.partnerId, key: w.apiKey, licence: w.licenceKey }),
  ],
  'POST /partners/certificate/ca/upload': [
    [],
    (w) => ({ request: { certificateData: w.root.pem, partnerDomain: 'AUTH' } }),
  ],
  'GET /partners/certificate/ca': [ANYONE, LIST],
  'POST /partners/certificate/upload': [
    [PARTNER],
    (w) => ({ request: { partnerId: w.partnerId, certificateData: w.leaf.pem, partnerDomain: 'AUTH' } }),
  ],
  'GET /partners/{id}/certificate': [[PARTNER, APPROVER, DRAFTER], (w) => ({ id: w.partnerId })],
  'DELETE /partners/certificate/ca/{id}': [[], (w) => ({ id: w.authorityId })],
  'GET /certificates/{referenceId}': [ANYONE, LIST],
  'POST /certificates/{referenceId}/rotate': [[], () => ({ referenceId: 'ROOT', request: {} })],
  'POST /misps': [[], () => ({ request: contact() })],
  'GET /misps': [[MISP], LIST],
  'GET /misps/name/{name}': [[MISP], (w) => ({ name: w.misp.organizationName })],
  'GET /misps/mispId/{id}': [[MISP], (w) => ({ id: w.misp.mispID })],
  'PUT /misps/{id}': [[], (w) => ({ id: w.misp.mispID, request: { address: 'y' } })],
  'PATCH /misps/{id}': [[], (w) => ({ id: w.misp.mispID, request: { mispStatus: 'Active' } })],
  'PATCH /misps/{id}/status': [[], (w) => ({ id: w.misp.mispID, request: { mispStatus: 'Active' } })],
  'GET /misps/{id}/partners': [[MISP], (w) => ({ id: w.misp.mispID })],
  'DELETE /misps/{id}/partners/{partnerId}': [
    [APPROVER],
    (w) => ({ id: w.misp.mispID, partnerId: w.partnerId }),
  ],
  'PUT /misps/{id}/partners/{partnerId}': [
    [APPROVER],
    (w) => ({ id: w.misp.mispID, partnerId: w.partnerId }),
  ],
  'GET /misps/{id}/licenseKey': [[MISP], (w) => ({ id: w.misp.mispID, changesNothing: true })],
  'PATCH /misps/{id}/licenseKey': [
    [MISP],
    (w) => ({ id: w.misp.mispID, request: { licenseKey: w.licenceKey } }),
  ],
  'PUT /misps/{id}/licenseKey': [
    [],
    (w) => ({ id: w.misp.mispID, request: { mispLicenseKey: w.licenceKey, mispLicenseKeyStatus: 'Active' } }),
  ],
  'PUT /misps': [
    [],
    (w) => ({ request: { providerId: w.misp.mispID, licenseKey: w.licenceKey, licenseKeyStatus: 'Active' } }),
  ],
  'POST /misps/{id}/licenseKey': [
    [MISP],
    (w) => ({ id: w.misp.mispID, request: { licenseKey: w.licenceKey } }),
  ],
  'DELETE /misps/{id}': [[], (w) => ({ id: w.misp.mispID })],
};

const withoutBasePath = (endpoint) => endpoint.replace(/\/v1\/\w+manager|\/partnermanagement\/v1\/misps/, '');

describe("the partner module's boundaries", () => {
  const pm = usePartners();
  let ours, insiders, outsiders, sibling;

  async function createFixture(name) {
    const made = await pm.onboard();
    const people = {
      [MISP]: await pm.enrolled(made.misp),
      [PARTNER]: await pm.enrolled(made.partner),
      [APPROVER]: await pm.manager(`approver-${name}`, APPROVER, made.group),
      [DRAFTER]: await pm.manager(`drafter-${name}`, DRAFTER, made.group),
    };
    return [{ ...made, pending: await pm.requestKey(made.partner, made.policy) }, people];
  }

  before(async () => {
    [ours, insiders] = await createFixture('ours');
    [, outsiders] = await createFixture('theirs');
    sibling = await pm.enrolled(await pm.partner(ours.group));
    ours.keyless = await pm.partner(ours.group);
    ours.root = await certificate('Root');
    ours.leaf = await certificate('College', { issuer: ours.root });
    await answered(pm.trust(ours.root));
    [{ id: ours.authorityId }] = await answered(pm.get('/partners/certificate/ca'));
    await answered(pm.get('/certificates/ROOT'));
  });

  const lastChange = async () =>
    (await auditOf(pm.cadre, { action: 'partners-changed', limit: 1 })).entity[0].id;

  it('are stated here for every route', () => {
    const restricted = partnersApi.routes.filter(({ permission }) => permission !== 'public');
    expect([...new Set(restricted.map(({ endpoint }) => withoutBasePath(endpoint)))]).to.have.members(
      Object.keys(CASES),
    );
    expect(partnersApi.routes.length - restricted.length).to.equal(2);
  });

  it('do not widen when an account has two roles', async () => {
    const { partnerId } = await pm.partner(await pm.group());
    await ok(
      pm.cadre.json('PUT', `/v1/users/${partnerId}`, {
        roles: [PARTNER, DRAFTER],
        password: passwordOf(partnerId),
      }),
    );
    await answered(pm.put(`/managers/${partnerId}`, { policyGroup: ours.group.name }));
    const both = await pm.as(partnerId);
    await answered(both.put(`${POLICIES}/${ours.policy.id}`, { desc: 'z' }));
    expect((await both.put(`/partners/${ours.partnerId}`, { address: 'z' })).errorCode).to.equal(
      'PMS_PRT_005',
    );
    expect((await both.get(`/partners/${ours.partnerId}/apikey/request`)).errorCode).to.equal('PMS_PRT_005');
  });

  it("hide another partner's key from a caller who gives their own partner id", async () => {
    const [{ partnerID: partnerId }] = (await answered(sibling.get('/partners'))).partners;
    for (const rest of [ours.apiKey, ours.pending, `${ours.apiKey}/misp/${ours.licenceKey}/validate`])
      expect((await sibling.get(`/partners/${partnerId}/apikey/${rest}`)).errorCode).to.equal('PMS_PMP_007');
  });

  for (const [name, [roles, make]] of Object.entries(CASES)) {
    it(`hold for ${name}`, async () => {
      const routes = partnersApi.routes.filter(({ endpoint }) => withoutBasePath(endpoint) === name);
      const call = make === LIST ? { referenceId: 'ROOT' } : make(ours);
      const send = (client, { endpoint } = routes[0]) => {
        const [method, path] = endpoint.split(' ');
        return client[method.toLowerCase()](
          path.replace(/\{(\w+)\}/g, (_, part) => call[part]),
          call.request,
        );
      };
      const secrets = [ours.partnerId, ours.apiKey, ours.licenceKey, ours.misp.emailId, ours.pending];
      const before = await lastChange();
      for (const route of routes) {
        expect((await send(pm.nobody, route)).status).to.equal(401);
        const otherCallers = [
          ...Object.entries(outsiders).map(([role, client]) => [
            role,
            client,
            [ours.group.id, ours.policy.id],
          ]),
          ...Object.entries(insiders).filter(([role]) => !roles.includes(role)),
          ...(call.isOfGroup ? [] : [[PARTNER, sibling]]),
        ];
        for (const [role, client, more = []] of otherCallers) {
          const { body } = await send(client, route);
          expect(body.errors === null, `${role}: ${JSON.stringify(body)}`).to.equal(
            make === LIST && roles.includes(role),
          );
          for (const secret of [...secrets, ...more])
            expect(JSON.stringify(body.response), role).not.to.include(`"${secret}"`);
        }
      }
      expect(await lastChange()).to.equal(before);
      for (const client of roles.length > 0 ? roles.map((role) => insiders[role]) : [pm])
        await answered(send(client));
      expect((await lastChange()) !== before, 'audited').to.equal(
        routes[0].writes === true && !call.changesNothing,
      );
    });
  }
});

import { expect } from 'chai';
import { auditOf, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { eventually } from '../../support/checks.js';
import { answered, declined } from '../../support/mosip.js';
import {
  MANY_REGISTRATIONS,
  partnersAdmin,
  POLICIES,
  policyFile,
  usePartners,
} from '../../support/partners.js';

describe('API keys', () => {
  const pm = usePartners();
  const decide = (id, status, more) => pm.patch(`/partners/apikey/${id}`, { status, ...more });

  it('go from In Progress through Approved to Issued, and reach the partner only then', async () => {
    const { group, partner, partnerId, validate } = await pm.onboard();
    const policy = await pm.policy(group);
    const own = await pm.enrolled(partner);
    const id = await pm.requestKey(partner, policy);
    const seen = () => answered(own.get(`/partners/${partnerId}/apikey/${id}`));
    expect(await seen()).to.include({ apikeyReqStatus: 'In Progress', partnerAPIKey: null });
    const queue = (await answered(pm.get('/partners/apikey?status=In Progress'))).apikeyRequests;
    expect(queue.map((each) => [each.apiKeyReqNo, each.policyName, each.useCaseDescription])).to.eql([
      [id, policy.name, 'Admissions'],
    ]);

    const { partnerApiKey: apiKey } = await answered(decide(id, 'APPROVED', { issue: false }));
    const path = `/partners/${partnerId}/apikey/${apiKey}`;
    expect(apiKey).to.match(/^[A-Za-z0-9]{6}$/);
    expect(await seen()).to.include({ apikeyReqStatus: 'Approved', partnerAPIKey: null });
    await declined(own.get(path), 'PMS_PMP_007');
    await declined(validate({ apiKey }), 'PMS_PMP_014', /no policy yet/);
    await declined(pm.patch(path, { status: 'Active' }), 'PMS_PMP_014');

    await answered(pm.put(`${path}/policies`, { newPolicyID: policy.id }));
    const issued = await seen();
    expect(issued).to.include({ apikeyReqStatus: 'Issued', partnerAPIKey: apiKey, apikeyStatus: 'Active' });
    expect((Date.parse(issued.validityTill) - Date.now()) / 86_400_000).to.be.within(89, 90);
    expect(await answered(validate({ apiKey }))).to.deep.include({
      policyId: policy.id,
      policy: policyFile(),
      partnerId,
    });
    expect((await answered(own.get(`${POLICIES}/apikey/${apiKey}`))).policyId).to.equal(policy.id);
    await answered(own.get(`${POLICIES}/${policy.id}/partner/${partnerId}`));
    expect(await answered(own.get(`/partners/${partnerId}/apikey/request`))).to.have.length(2);
  });

  it('are decided once, with one pending request per policy', async () => {
    const { group, partner, policy, request } = await pm.onboard();
    const ask = (policyName) =>
      pm.patch(`/partners/${partner.partnerId}/apikey/request`, { policyName, useCaseDescription: 'x' });
    expect(request.status).to.equal('Issued');
    await declined(decide(request.apiKeyReqNo, 'Rejected'), 'PMS_PM_034');
    const id = await pm.requestKey(partner, policy);
    await declined(ask(policy.name), 'PMS_PRT_106');
    await declined(ask((await pm.policy(await pm.group())).name), 'PMS_PRT_098');
    await declined(decide(id, 'Issued'), 'PMS_PM_045');
    await declined(decide('1', 'Approved'), 'PMS_PRT_005');
    expect(await answered(decide(id, 'rejected'))).to.include({ status: 'Rejected', partnerApiKey: null });
    await declined(decide(id, 'Approved'), 'PMS_PM_035');

    const late = await pm.requestKey(partner, policy);
    await answered(pm.patch(`${POLICIES}/${policy.id}/group/${group.id}`, { status: 'De-Active' }));
    const both = await Promise.all([decide(late, 'Approved'), decide(late, 'Approved')]);
    expect(both.map(({ body, errorCode }) => errorCode ?? body.response.status).sort()).to.eql([
      'Approved',
      'PMS_PM_034',
    ]);
    await declined(ask(policy.name), 'PMS_PMP_019');
  });

  it('move to another policy of the group, given the old one', async () => {
    const { group, policy, partnerId, apiKey, validate } = await pm.onboard();
    const next = await pm.policy(group);
    const foreign = await pm.policy(await pm.group());
    const move = (oldPolicyID, newPolicyID) =>
      pm.put(`/partners/${partnerId}/apikey/${apiKey}/policies`, { oldPolicyID, newPolicyID });
    await declined(move(undefined, next.id), 'PMS_COR_001');
    await declined(move(next.id, next.id), 'PMS_PMP_014');
    await declined(move(policy.id, 'none'), 'PMS_PMP_014');
    await declined(move(policy.id, foreign.id), 'PMS_PMP_010');
    await declined(pm.get(`${POLICIES}/${next.id}/partner/${partnerId}`), 'PMS_PMP_014');
    await answered(move(policy.id, next.id));
    expect((await answered(validate())).policyId).to.equal(next.id);
  });

  it('validate only while every check passes, with a message for each cause', async () => {
    const { group, policy, partnerId, apiKey, validate } = await pm.onboard();
    const other = await pm.onboard();
    await declined(validate({ partnerId: 'nobody' }), 'PMS_PMP_005');
    await declined(validate({ apiKey: 'a-b' }), 'PMS_PMP_007', /letters and digits/);
    await declined(validate({ apiKey: 'Absent1' }), 'PMS_PMP_007', /no such API key/);
    await declined(validate({ apiKey: other.apiKey }), 'PMS_PMP_009');
    await declined(validate({ licenceKey: 'Absent123' }), 'PMS_PMP_020', /No MISP has/);
    await declined(validate({}, '?needPartnerCert=true'), 'PMS_PRT_108');
    const status = (path) => (isOn) => pm.patch(path, { status: isOn ? 'Active' : 'De-Active' });
    for (const [set, code, message] of [
      [status(`/partners/${partnerId}`), '016', /partner .* is deactivated/],
      [status(`/partners/${partnerId}/apikey/${apiKey}`), '007', /key is deactivated/],
      [status(`${POLICIES}/${policy.id}/group/${group.id}`), '019', /^The policy .* is deactivated/],
      [(isActive) => pm.put(`${POLICIES}/group/${group.id}`, { isActive }), '019', /^The group/],
      [
        (isOn) => pm.put(`${POLICIES}/${policy.id}`, { validTill: isOn ? '' : '2020-01-01' }),
        '018',
        /expired at 2020/,
      ],
    ]) {
      await answered(set(false));
      await declined(validate(), `PMS_PMP_${code}`, message);
      await answered(set(true));
      await answered(validate());
    }
  });

  it('expire, and are renewed by reactivation', async () => {
    const brief = withAccounts({ ...MANY_REGISTRATIONS, CADRE_API_KEY_VALIDITY: '1 second' });
    const { partnerId, apiKey, licenceKey } = await withCadre(brief, (other) =>
      partnersAdmin(other).onboard(),
    );
    const path = `/partners/${partnerId}/apikey/${apiKey}`;
    await eventually(() =>
      declined(pm.get(`${path}/misp/${licenceKey}/validate`), 'PMS_PMP_007', /expired at/),
    );
    expect((await answered(pm.get(path))).apikeyStatus).to.equal('Expired');
    await answered(pm.patch(path, { status: 'Active' }));
    await answered(pm.get(`${path}/misp/${licenceKey}/validate`));
  });

  it('are issued once under an Idempotency-Key', async () => {
    const { partner, policy } = await pm.onboard();
    const id = await pm.requestKey(partner, policy);
    const approve = () =>
      answered(pm.patch(`/partners/apikey/${id}`, { status: 'Approved' }, { 'Idempotency-Key': id }));
    expect(await approve()).to.eql(await approve());
  });

  it('are in neither the database, the log nor the audit log, whatever path a request used', async () => {
    const organizationName = 'Unmistakable Institute';
    const { partner, partnerId, apiKey, licenceKey, validate } = await pm.onboard({
      partner: { organizationName },
    });
    const path = `/partners/${partnerId}/apikey/${apiKey}/misp/${licenceKey}/validate`;
    await answered(validate());
    await declined(pm.patch(`/partners/${partnerId}/apikey/${apiKey}`, { status: 'Odd' }), 'PMS_PM_058');
    await declined(pm.patch(`/partners/apikey/${apiKey}`, { status: 'Approved' }), 'PMS_PM_034');
    await pm.nobody.get(path);
    for (const base of [
      '/v1/partnermanager',
      '/V1/PartnerManager',
      '//v1/partnermanager',
      '/api/v1/partnermanager',
    ])
      for (const method of ['OPTIONS', 'DELETE'])
        await fetch(pm.cadre.url + base + path, {
          method,
          headers: { origin: 'https://a.example', 'access-control-request-method': 'GET' },
        });
    const dump = JSON.stringify(await pm.cadre.cypher('MATCH (node) RETURN properties(node) AS all'));
    const records = JSON.stringify([pm.cadre.logs, await auditOf(pm.cadre, { limit: 1000 })]);
    expect(records).to.include('/apikey/{key}/misp/{licence}/validate').and.include(organizationName);
    expect(dump).to.include('key-request').and.not.include(organizationName);
    for (const secret of [apiKey, licenceKey, partner.passwordSecret])
      expect(dump + records).not.to.include(secret);
  });
});

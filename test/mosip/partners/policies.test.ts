import { expect } from 'chai';
import { answered, declined } from '../../support/mosip.js';
import { POLICIES, policyFile, usePartners } from '../../support/partners.js';

describe('policies and their groups', () => {
  const pm = usePartners();
  let group, manager;
  before(async () => {
    group = await pm.group('Education');
    manager = await pm.manager('drafter', 'POLICY_MANAGER', group);
  });
  const create = (name, more) =>
    manager.post(POLICIES, { name, desc: 'Checks', policies: policyFile(), ...more });

  it("are active at once, in the manager's group, and can be published once", async () => {
    const policy = await answered(create('Admissions', { policyId: 'admissions', policyType: 'Auth' }));
    expect(policy).to.include({
      id: 'admissions',
      status: 'Active',
      is_Active: true,
      policyGroupName: 'Education',
    });
    const publish = () => manager.post(`${POLICIES}/admissions/group/${group.id}/publish`);
    expect((await answered(publish())).policies).to.eql(policyFile());
    await declined(publish(), 'PMS_POL_020');
    await declined(create('ADMISSIONS'), 'PMS_POL_004');
    await declined(create('Other', { policyId: 'admissions' }), 'PMS_POL_004', /id/);
    await pm.policy(await pm.group(), { name: 'Admissions' });
    await declined(
      pm.post(POLICIES, { name: 'Loose', desc: 'x', policies: policyFile() }),
      'PMS_COR_001',
      /policyGroupName/,
    );
  });

  it('check their file, on creation and on change', async () => {
    const { id } = await answered(create('Checked'));
    const allowing = (...allowedAuthTypes) => ({
      allowedAuthTypes: allowedAuthTypes.map((type) => ({ mandatory: true, ...type })),
    });
    for (const [invalid, code, message] of [
      [allowing({ authType: 'voice' }), '006', /"voice" is not one of otp/],
      [allowing({ authType: 'bio' }), '006', /FINGER, IRIS, FACE/],
      [allowing({ authType: 'otp', authSubType: 'FACE' }), '006', /only bio/],
      [allowing({ authType: 'otp' }, { authType: 'OTP' }), '006', /twice/],
      [{ allowedKycAttributes: [{ attributeName: 'constructor' }] }, '005', /"constructor"/],
      [{ authTokenType: 'fixed' }, '022', /random, partner, policy/],
      [{ allowedAuthTypes: undefined }, '051', /allowedAuthTypes/],
      [allowing({ authType: 'otp', mandatory: 'yes' }), '051', /allowedAuthTypes\.0\.mandatory/],
      [{ kycLanguages: ['english'] }, '051', /kycLanguages/],
      [{ shareAll: true }, '051', /shareAll/],
    ]) {
      await declined(create('Faulty', { policies: policyFile(invalid) }), `PMS_POL_${code}`, message);
      await declined(
        manager.put(`${POLICIES}/${id}`, { policies: policyFile(invalid) }),
        `PMS_POL_${code}`,
        message,
      );
    }
    const attributes = ['dob', 'phone_number', 'Competencies'].map((attributeName) => ({ attributeName }));
    const policies = policyFile({
      ...allowing({ authType: 'BIO', authSubType: 'iris' }),
      allowedKycAttributes: attributes,
    });
    const changed = await answered(manager.put(`${POLICIES}/${id}`, { policies }));
    expect(changed.policies.allowedAuthTypes).to.eql([
      { authType: 'bio', authSubType: 'IRIS', mandatory: true },
    ]);
    expect(changed.name).to.equal('Checked');
  });

  it('are found by a part of their name; a partner sees the active ones', async () => {
    const day = await answered(create('Day classes'));
    const night = await answered(create('Night classes'));
    const partner = await pm.enrolled(await pm.partner(group));
    const setStatus = (status) =>
      answered(manager.patch(`${POLICIES}/${night.id}/group/${group.id}`, { status }));
    const found = async (client) =>
      (await answered(client.get(`${POLICIES}?name=CLASS`))).map(({ id }) => id);
    await setStatus('De-Active');
    expect([await found(manager), await found(partner)]).to.eql([[day.id, night.id], [day.id]]);
    await declined(partner.get(`${POLICIES}/${night.id}`), 'PMS_POL_008');
    await setStatus('Active');
    expect(await found(partner)).to.eql([day.id, night.id]);
  });

  it('are listed with the partners of their group, whose name is unique', async () => {
    const made = await pm.onboard();
    await declined(pm.post(`${POLICIES}/group/new`, { name: 'education', desc: 'Again' }), 'PMS_POL_014');
    await declined(pm.put(`${POLICIES}/group/${made.group.id}`, { name: 'Education' }), 'PMS_POL_014');
    await answered(pm.put(`${POLICIES}/group/${made.group.id}`, { name: 'Transport' }));
    const { policyGroup, policies, partners } = await answered(pm.get(`${POLICIES}/group/${made.group.id}`));
    expect(policyGroup).to.include({ name: 'Transport', is_Active: true, cr_by: 'tester' });
    expect([policies.map(({ id }) => id), partners.map(({ partnerID }) => partnerID)]).to.eql([
      [made.policy.id],
      [made.partnerId],
    ]);
  });

  it("follow a manager's assignment at once", async () => {
    const created = await answered(
      pm.post('/managers', { role: 'PARTNER_MANAGER', policyGroup: 'Education' }),
    );
    const own = await pm.enrolled({ ...created, userName: created.managerId });
    const groups = async () =>
      (await answered(own.get(`${POLICIES}/group/all`))).map(({ policyGroup }) => policyGroup.name);
    expect(await groups()).to.eql(['Education']);
    await answered(pm.put(`/managers/${created.managerId}`, { policyGroup: (await pm.group('Water')).name }));
    expect(await groups()).to.eql(['Water']);
    expect((await answered(pm.get('/managers'))).managers.map(({ policyGroup }) => policyGroup)).to.eql([
      'Water',
      'Education',
    ]);
    await answered(pm.delete(`/managers/${created.managerId}`));
    expect(await own.get(POLICIES)).to.include({
      status: 403,
      message: 'Your account has no policy group yet. Ask an administrator.',
    });
  });
});

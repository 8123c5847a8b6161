import { expect } from 'chai';
import { newUser, passwordOf, signedIn, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { answered, declined } from '../../support/mosip.js';
import { contact, partnersClient, POLICIES, usePartners } from '../../support/partners.js';

describe('registering as a partner', () => {
  const pm = usePartners({ CADRE_PUBLIC_READS: 'false' });
  let group;
  before(async () => (group = await pm.group('Health')));
  const register = (more) => pm.nobody.post('/partners', contact({ policyGroup: 'health', ...more }));
  const setPassword = ({ partnerId, passwordSecret }, password = passwordOf(partnerId)) =>
    pm.nobody.post('/password', { userName: partnerId, passwordSecret, password });

  it('gives an id, which is the user name, and a secret that sets the password once', async () => {
    const partner = await answered(register({ organizationName: 'Nursing College' }));
    expect(partner.status).to.equal('Active');
    expect(partner.partnerId).to.match(/^[1-9]\d{5}$/);
    expect((await pm.cadre.login(partner.partnerId, partner.passwordSecret)).status).to.equal(401);
    expect((await setPassword({ ...partner, passwordSecret: 'a guess' })).status).to.equal(401);
    await declined(setPassword(partner, 'short'), 'PMS_COR_002', /at least 8/);
    const statuses = (await Promise.all([setPassword(partner), setPassword(partner)])).map(
      ({ status }) => status,
    );
    expect(statuses.sort()).to.eql([200, 401]);
    expect(await answered((await pm.as(partner.partnerId)).get(`/partners/${partner.partnerId}`))).to.include(
      {
        partnerID: partner.partnerId,
        organizationName: 'Nursing College',
        partnerType: 'Auth_Partner',
        policyGroup: 'Health',
      },
    );
  });

  it('is undone by an administrator, which frees the user name, unless the partner has had a key', async () => {
    const squatter = await answered(register({ partnerId: 'director' }));
    const own = await pm.enrolled(squatter);
    expect((await own.delete('/partners/director')).status).to.equal(403);
    await pm.requestKey(squatter, await pm.policy(group));
    await answered(pm.delete('/partners/director'));
    expect((await own.get('/partners/director')).status).to.equal(401);
    await newUser(pm.cadre, 'director', 'EDITOR');
    const { partnerId, validate } = await pm.onboard();
    await declined(pm.delete(`/partners/${partnerId}`), 'PMS_COR_002', /can only be deactivated/);
    await answered(validate());
  });

  it("is refused with MOSIP's error code first, and Cadre's earlier one after it", async () => {
    const { body } = await register({ partnerId: 'two words' });
    expect(body.errors.map(({ errorCode }) => errorCode)).to.eql(['PMS_PRT_066', 'PMS_COR_002']);
  });

  it('grants nothing else', async () => {
    const partner = await answered(register());
    await answered(setPassword(partner));
    const api = await signedIn(pm.cadre, partner.partnerId);
    for (const path of ['/v1/entity/items/P1', '/v1/users', '/v1/audit'])
      expect((await api.send('GET', path)).status, path).to.equal(403);
    expect((await (await pm.as(partner.partnerId)).get('/v1/masterdata/gendertypes')).status).to.equal(403);
  });

  it('invalidates the secret when an administrator sets the password', async () => {
    const partner = await answered(register());
    await ok(
      pm.cadre.json('PUT', `/v1/users/${partner.partnerId}`, { password: passwordOf(partner.partnerId) }),
    );
    expect((await setPassword(partner, 'a thief’s password')).status).to.equal(401);
    await pm.as(partner.partnerId);
  });

  it("takes a chosen id, but nobody else's", async () => {
    expect((await answered(register({ partnerId: 'college-1' }))).partnerId).to.equal('college-1');
    for (const partnerId of ['College-1', 'admin', 'LOCAL', 'apikey', '123', '１２３', '⑩0', '𝟏𝟎𝟏'])
      await declined(register({ partnerId }), 'PMS_PRT_051');
    for (const partnerId of ['a/b', 'x'.repeat(37)]) await declined(register({ partnerId }), 'PMS_COR_002');
  });

  it('keeps names and addresses unique in a group, even under concurrent requests', async () => {
    const responses = await Promise.all([1, 2, 3].map(() => register({ organizationName: 'Twin School' })));
    expect(responses.map(({ errorCode }) => errorCode ?? 'none').sort()).to.eql([
      'PMS_PRT_001',
      'PMS_PRT_001',
      'none',
    ]);
    await pm.partner(await pm.group(), { organizationName: 'Twin School', emailId: 'twin@example.org' });
    const { partnerId } = await answered(register({ emailId: 'twin@example.org' }));
    await declined(register({ emailId: 'TWIN@example.org' }), 'PMS_PRT_011');
    await declined(pm.put(`/partners/${partnerId}`, { organizationName: 'twin school' }), 'PMS_PRT_001');
    await answered(
      pm.put(`/partners/${partnerId}`, { organizationName: 'Third School', address: '3 Weir Lane' }),
    );
    const { partners } = await answered(pm.get('/partners?name=third&partnerType=auth_partner'));
    expect(partners.map(({ address }) => address)).to.eql(['3 Weir Lane']);
    expect((await answered(pm.get('/partners?partnerType=Device_Provider'))).partners).to.eql([]);
  });

  it('needs every field and an active group, and leaves no account when refused', async () => {
    await declined(
      register({ partnerId: 'ghost', address: undefined }),
      'PMS_COR_001',
      /^address: is required/,
    );
    await declined(register({ partnerId: 'ghost', emailId: 'a@b' }), 'PMS_PRT_012');
    const closed = await pm.group();
    await answered(pm.put(`${POLICIES}/group/${closed.id}`, { isActive: false }));
    for (const policyGroup of ['Nowhere', closed.name])
      await declined(register({ partnerId: 'ghost', policyGroup }), 'PMS_POL_016');
    expect((await pm.cadre.send('GET', '/v1/users/ghost')).status).to.equal(404);
  });

  it('lets a deactivated partner read, and no more', async () => {
    const partner = await pm.partner(group);
    const policy = await pm.policy(group);
    const own = await pm.enrolled(partner);
    const path = `/partners/${partner.partnerId}`;
    const ask = () =>
      own.patch(`${path}/apikey/request`, { policyName: policy.name, useCaseDescription: 'Exams' });
    await answered(pm.patch(path, { status: 'De-Active' }));
    expect((await answered(own.get(path))).status).to.equal('De-Active');
    await declined(ask(), 'PMS_PMP_016');
    await declined(own.put(path, { address: 'Elsewhere' }), 'PMS_PMP_016');
    await answered(pm.patch(path, { status: 'Active' }));
    await answered(ask());
  });

  it('is limited for each address, across instances, and refusals count', async () => {
    const limited = withAccounts({ CADRE_REGISTRATIONS_PER_HOUR: '2', CADRE_TRUSTED_PROXIES: '127.0.0.1' });
    const from = ({ url }, address, policyGroup = 'Health') =>
      partnersClient(url, { 'x-forwarded-for': address }).post('/partners', contact({ policyGroup }));
    await withCadre(limited, async (one) => {
      await answered(from(one, '192.0.2.1'));
      await declined(from(one, '192.0.2.1', 'Nowhere'), 'PMS_POL_016');
    });
    await withCadre(limited, async (other) => {
      const { status, headers, message } = await from(other, '192.0.2.1');
      expect([status, headers.has('retry-after')]).to.eql([429, true]);
      expect(message).to.match(/too many registrations/);
      await answered(from(other, '192.0.2.2'));
    });
  });
});

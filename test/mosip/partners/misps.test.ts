import { expect } from 'chai';
import { newUser, passwordOf, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { eventually } from '../../support/checks.js';
import { answered, declined } from '../../support/mosip.js';
import { contact, MANY_REGISTRATIONS, partnersAdmin, usePartners } from '../../support/partners.js';

const daysTo = (instant) => (Date.parse(instant) - Date.now()) / 86_400_000;

describe('providers', () => {
  const pm = usePartners();
  const withSettings = (env, work) =>
    withCadre(withAccounts({ ...MANY_REGISTRATIONS, ...env }), (other) => work(partnersAdmin(other)));

  it('are numbered from 100, never twice, with a licence for six months', async () => {
    const misps = await Promise.all([pm.misp(), pm.misp(), pm.misp()]);
    expect(misps.map(({ mispID }) => mispID).sort()).to.eql(['100', '101', '102']);
    expect(misps[0]).to.include({
      mispStatus: 'Active',
      licenseKeyStatus: 'Active',
      userName: misps[0].mispID,
    });
    expect(misps[0].licenseKey).to.match(/^[A-Za-z0-9]{8}$/);
    expect(daysTo(misps[0].licenseKeyExpiry)).to.be.within(180, 185);
    await answered(pm.delete('/misps/102'));
    await declined(pm.get('/misps/mispId/102'), 'PMS_MSP_005');
    await declined(pm.post('/misps', contact({ mispID: '102' })), 'PMS_COR_002', /from 103 to 999/);
    expect((await pm.misp()).mispID).to.equal('103');
  });

  it('need a unique name and complete contact details', async () => {
    const { mispID } = await pm.misp({ organizationName: 'Lantern Networks' });
    await declined(pm.post('/misps', contact({ organizationName: ' lantern  NETWORKS' })), 'PMS_MSP_402');
    await declined(
      pm.put(`/misps/${(await pm.misp()).mispID}`, { organizationName: 'Lantern Networks' }),
      'PMS_MSP_402',
    );
    await declined(pm.post('/misps', contact({ address: ' ' })), 'PMS_COR_001', /^address/);
    await declined(pm.post('/misps', contact({ emailId: 'lantern' })), 'PMS_PRT_012');
    await declined(pm.post('/misps', contact({ contactNumber: 'none' })), 'PMS_COR_002', /^contactNumber/);
    expect(
      await answered(
        pm.put(`/misps/${mispID}`, { organizationName: 'Lantern Networks', address: '2 Weir Lane' }),
      ),
    ).to.include({
      address: '2 Weir Lane',
      contactNumber: '+91 11 5550 0100',
    });
  });

  it('are found by a part of their name, by id, or by both, all or active only', async () => {
    const north = await pm.misp({ organizationName: 'North Cable' });
    const south = await pm.misp({ organizationName: 'South Cable' });
    await answered(pm.patch(`/misps/${south.mispID}/status`, { mispStatus: 'De-Active' }));
    const found = async (path) => (await answered(pm.get(path))).map(({ mispID }) => mispID);
    expect(await found('/misps/name/H cab')).to.eql([north.mispID, south.mispID]);
    expect(await found('/misps?name=cable&activeOnly=true')).to.eql([north.mispID]);
    expect(await found(`/misps?id=${south.mispID}&name=south cable`)).to.eql([south.mispID]);
    await declined(pm.get(`/misps?id=${south.mispID}&name=south`), 'PMS_MSP_005');
    expect(await found('/misps?name=')).to.include.members(['100', south.mispID]);
    const at114 = await pm.send('GET', `/partnermanagement/v1/misps/misps/mispId/${north.mispID}`);
    expect(at114.body.response.licenseKey).to.equal(north.licenseKey);
  });

  it('lose access while they, or their licence, are suspended', async () => {
    const { misp, validate } = await pm.onboard();
    const own = await pm.enrolled(misp);
    const path = `/misps/${misp.mispID}`;
    const setLicence = (mispLicenseKeyStatus, mispLicenseKey = misp.licenseKey) =>
      pm.put(`${path}/licenseKey`, { mispLicenseKey, mispLicenseKeyStatus });
    await answered(own.patch(`${path}/licenseKey`, { mispLicenseKey: misp.licenseKey }));
    await answered(pm.patch(path, { mispStatus: 'Deactive' }));
    await declined(own.get(`${path}/licenseKey`), 'PMS_MSP_405');
    await declined(validate(), 'PMS_MSP_405', /suspended/);
    await declined(pm.patch(path, { mispStatus: 'Paused' }), 'PMS_PM_058');
    await answered(pm.patch(path, { mispStatus: 'active' }));
    await declined(setLicence('De-Active', 'Another1'), 'PMS_MSP_406');
    expect((await answered(setLicence('Active'))).licenseKeyExpiry).to.equal(misp.licenseKeyExpiry);
    await answered(setLicence('De-Active'));
    await declined(own.get('/misps'), 'PMS_MSP_405');
    await declined(validate(), 'PMS_PMP_025');
    await declined(pm.post(`${path}/licenseKey`, { licenseKey: misp.licenseKey }), 'PMS_PMP_025');
    const again = await answered(
      pm.put('/misps', { providerId: misp.mispID, licenseKey: misp.licenseKey, licenseKeyStatus: 'active' }),
    );
    expect(again.licenseKeyExpiry > misp.licenseKeyExpiry).to.equal(true);
    await answered(validate());
    await answered(own.get('/misps'));
  });

  it('regenerate a licence: by reading it once it has expired, or explicitly before', async () => {
    const { misp } = await withSettings({ CADRE_LICENCE_VALIDITY: '1 second' }, (brief) => brief.onboard());
    const path = `/misps/${misp.mispID}/licenseKey`;
    const own = await pm.enrolled(misp);
    const check = (licenseKey) => own.patch(path, { licenseKey });
    await eventually(() => declined(check(misp.licenseKey), 'PMS_PMP_021', /expired at/));
    expect((await answered(own.get('/misps')))[0].licenseKeyStatus).to.equal('Expired');
    const second = await answered(own.get(path));
    expect(second.licenseKey).not.to.equal(misp.licenseKey);
    expect((await answered(own.get(path))).licenseKey).to.equal(second.licenseKey);
    await declined(pm.post('/misps', { providerId: misp.mispID }), 'PMS_MSP_416');
    await declined(own.post(path, { licenseKey: misp.licenseKey }), 'PMS_MSP_406');
    const third = await answered(own.post(path, { licenseKey: second.licenseKey }));
    await declined(check(second.licenseKey), 'PMS_MSP_406');
    await answered(check(third.licenseKey));
  });

  it("take an administrator's own user name, password and key, and a change of each", async () => {
    const { mispID, passwordSecret } = await pm.misp({
      userName: 'relay',
      password: passwordOf('relay'),
      licenseKey: 'CarriedOver1',
    });
    const first = await pm.as('relay');
    expect([passwordSecret, (await answered(first.get('/misps')))[0].licenseKey]).to.eql([
      null,
      'CarriedOver1',
    ]);
    await declined(pm.post('/misps', contact({ licenseKey: 'CarriedOver1' })), 'PMS_MSP_416');
    await declined(pm.post('/misps', contact({ licenseKey: 'short' })), 'PMS_COR_002');
    await declined(pm.post('/misps', contact({ userName: 'RELAY' })), 'PMS_PRT_051');
    await answered(
      pm.put(`/misps/${mispID}`, {
        userName: 'relay2',
        password: passwordOf('relay2'),
        licenseKey: 'CarriedOver2',
      }),
    );
    expect((await first.get('/misps')).status).to.equal(403);
    const second = await pm.as('relay2');
    expect((await answered(second.get('/misps')))[0].licenseKey).to.equal('CarriedOver2');
    await answered(pm.put(`/misps/${mispID}`, { password: 'another password' }));
    expect((await second.get('/misps')).status).to.equal(401);
  });

  it('may start as a partner, as in MOSIP 1.1.5', async () => {
    const group = await pm.group();
    const partner = await pm.partner(group, { partnerId: 'bridge', partnerType: 'MISP_Partner' });
    await declined(pm.post('/misps', { providerId: (await pm.partner(group)).partnerId }), 'PMS_MSP_005');
    const { licenseKey } = await answered(pm.post('/misps', { providerId: 'bridge' }));
    const own = await pm.enrolled(partner);
    expect(await answered(own.get('/misps/bridge/licenseKey'))).to.include({ licenseKey });
    await answered(own.get('/partners/bridge'));
    await answered(pm.patch('/misps/bridge', { mispStatus: 'De-Active' }));
    expect((await own.get('/partners/bridge')).message).to.match(/is suspended/);
  });

  it('serve only their linked partners, unless that is switched off, and none once deleted', async () => {
    const { misp, partnerId, apiKey, validate } = await pm.onboard();
    const own = await pm.enrolled(misp);
    const other = await pm.misp();
    expect(
      (await answered(own.get(`/misps/${misp.mispID}/partners`))).partners.map((each) => each.partnerID),
    ).to.eql([partnerId]);
    await declined(validate({ licenceKey: other.licenseKey }), 'PMS_PMP_020', /not linked/);
    await withSettings({ CADRE_REQUIRE_MISP_LINK: 'false' }, (lax) =>
      answered(lax.get(`/partners/${partnerId}/apikey/${apiKey}/misp/${other.licenseKey}/validate`)),
    );
    await answered(pm.put(`/misps/${other.mispID}/partners/${partnerId}`));
    await answered(validate({ licenceKey: other.licenseKey }));
    await answered(pm.delete(`/misps/${other.mispID}/partners/${partnerId}`));
    await answered(pm.delete(`/misps/${misp.mispID}`));
    await declined(validate(), 'PMS_PMP_020', /deleted/);
    expect((await answered(pm.get(`/partners/${partnerId}`))).mispIds).to.eql([]);
    expect((await own.get('/misps')).status).to.equal(403);
  });

  it("get an id that is not already an account's name", async () => {
    const last = Number((await pm.misp()).mispID);
    for (const taken of [last + 1, last + 2]) await newUser(pm.cadre, String(taken), 'READER');
    expect((await pm.misp()).mispID).to.equal(String(last + 3));
  });

  it('take the lengths of ids and keys from the settings', async () => {
    await pm.misp({ mispID: '999' });
    await declined(pm.post('/misps', contact()), 'PMS_COR_003', /CADRE_MISP_ID_LENGTH/);
    const lengths = {
      CADRE_MISP_ID_LENGTH: '5',
      CADRE_LICENCE_KEY_LENGTH: '50',
      CADRE_API_KEY_LENGTH: '12',
      CADRE_PARTNER_ID_LENGTH: '9',
    };
    const { misp, licenceKey, apiKey, partnerId } = await withSettings(lengths, (other) => other.onboard());
    expect([misp.mispID, licenceKey.length, apiKey.length, partnerId.length]).to.eql(['10000', 50, 12, 9]);
    await answered(pm.get(`/partners/${partnerId}/apikey/${apiKey}/misp/${licenceKey}/validate`));
  });
});

import { X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import { withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { certificate, keyPair } from '../../support/certificates.js';
import { eventually } from '../../support/checks.js';
import { answered, declined } from '../../support/mosip.js';
import { partnersAdmin, usePartners } from '../../support/partners.js';

describe('certificates', () => {
  const pm = usePartners();
  let root, partnerId, validate;
  before(async () => {
    root = await certificate('Root', { to: 20 });
    ({ partnerId, validate } = await pm.onboard());
    await answered(pm.trust(root));
  });
  const own = (name, client = pm) => answered(client.get(`/certificates/${name}`));
  const upload = async (options) =>
    pm.upload(partnerId, await certificate('College', { issuer: root, ...options }));
  const bundle = (...all) => ({ pem: all.map(({ pem }) => pem).join('') });

  it("come back with the same subject and key, under Cadre's root, and for no longer than their chain", async () => {
    await declined(pm.get(`/partners/${partnerId}/certificate`), 'PMS_PRT_108');
    const { signedCertificateData: pem, certificateId } = await answered(upload());
    const signed = new X509Certificate(pem);
    const cadre = new X509Certificate((await own('ROOT')).certificateData);
    expect([signed.subject, signed.ca, signed.validTo]).to.eql([
      'CN=College',
      false,
      new X509Certificate(root.pem).validTo,
    ]);
    expect([
      signed.publicKey.equals(keyPair('leaf').publicKey),
      signed.checkIssued(cadre),
      signed.verify(cadre.publicKey),
    ]).to.eql([true, true, true]);
    expect(await answered(pm.get(`/partners/${partnerId}/certificate`))).to.include({
      certificateData: pem,
      fault: null,
    });
    expect((await answered(validate({}, '?needPartnerCert=true'))).certificateData).to.equal(pem);
    expect(await answered(pm.upload(partnerId, { pem: pem.replaceAll('\n', '\\n') }))).to.include({
      certificateId,
    });
    await declined(pm.upload((await pm.misp()).mispID, { pem }), 'PMS_COR_002', /does not lead to a root/);
  });

  it('are refused with the reason, and the last valid one is kept', async () => {
    const { certificateData } = await answered(pm.get(`/partners/${partnerId}/certificate`));
    const impostor = await certificate('Root', { key: keyPair('other') });
    const notAuthority = await certificate('Clerk', { issuer: root, key: keyPair('other') });
    for (const [options, message] of [
      [{ from: -9, to: -1 }, /expired at/],
      [{ from: 1 }, /not valid before/],
      [{ key: keyPair('small', 1024) }, /1024 bits/],
      [{ key: keyPair('curve', 'ec') }, /RSA key/],
      [{ hash: 'SHA-1' }, /signed with SHA-1/],
      [{ issuer: impostor }, /does not lead to a root/],
      [{ issuer: undefined, key: keyPair('leaf') }, /does not lead to a root/],
    ])
      await declined(upload(options), 'PMS_COR_002', message);
    for (const issuer of [impostor, notAuthority])
      await declined(
        pm.upload(partnerId, bundle(await certificate('College', { issuer }), issuer)),
        'PMS_COR_002',
        /does not lead/,
      );
    for (const [pem, message] of [
      ['hello', /must be PEM/],
      [root.pem.replace(/\n.{20}/, '\n'), /block 1/],
      [root.pem + root.privateKey.export({ type: 'pkcs8', format: 'pem' }), /private key/],
      [root.pem.repeat(9), /more than 8/],
    ])
      await declined(pm.upload(partnerId, { pem }), 'PMS_COR_002', message);
    await declined(
      pm.upload(partnerId, await certificate('College', { issuer: root }), 'DEVICE'),
      'PMS_COR_002',
      /trusted for DEVICE/,
    );
    expect(await answered(pm.get(`/partners/${partnerId}/certificate`))).to.include({ certificateData });
  });

  it('chain through authorities that are trusted or sent along, within their limits', async () => {
    const key = keyPair('other');
    const middle = await certificate('Middle', { issuer: root, ca: true, pathLength: 0, key });
    const leaf = await certificate('College', { issuer: middle });
    const lower = await certificate('Lower', { issuer: middle, ca: true, key: keyPair('Root') });
    await declined(pm.upload(partnerId, leaf), 'PMS_COR_002', /can upload "CN=Middle"/);
    await answered(pm.upload(partnerId, bundle(leaf, middle)));
    await declined(
      pm.upload(partnerId, bundle(await certificate('College', { issuer: lower }), lower, middle)),
      'PMS_COR_002',
      /allows fewer/,
    );
    await declined(pm.trust(middle, 'FTM'), 'PMS_COR_002', /does not lead/);
    await declined(pm.trust(leaf), 'PMS_COR_002', /CA:TRUE/);
    await declined(pm.trust(await certificate('Old', { from: -9, to: -1, key })), 'PMS_COR_002', /expired/);
    await answered(pm.trust(bundle(middle, root), 'ftm'));
    await answered(pm.trust(middle));
    await answered(pm.upload(partnerId, leaf));

    const { id } = (await answered(pm.get('/partners/certificate/ca'))).find(
      ({ subject }) => subject === 'CN=Middle',
    );
    await answered(pm.delete(`/partners/certificate/ca/${id}`));
    await declined(validate({}, '?needPartnerCert=true'), 'PMS_PRT_108', /no longer trusted/);
    const { certificateData: pem } = await answered(pm.get(`/partners/${partnerId}/certificate`));
    await declined(pm.upload(partnerId, { pem }), 'PMS_PRT_108');
  });

  it('of Cadre itself are generated once for all instances, rotated, revoked, and renewed before they expire', async () => {
    const brief = withAccounts({ CADRE_CERTIFICATE_VALIDITY: '1 second' });
    await withCadre(brief, async (cadre) => {
      const other = partnersAdmin(cadre);
      const [one, two] = await Promise.all([own('PARTNER'), own('partner')]);
      expect([two, await own('PARTNER', other)]).to.eql([one, one]);
      const shortLived = await own('SIGN', other);
      await eventually(async () =>
        expect((await own('SIGN')).thumbprint).not.to.equal(shortLived.thumbprint),
      );
    });
    const first = await own('PARTNER');
    expect(first.thumbprint).to.equal(
      new X509Certificate(first.certificateData).fingerprint256.replaceAll(':', ''),
    );
    const second = await answered(pm.post('/certificates/PARTNER/rotate', {}));
    expect([second.thumbprint === first.thumbprint, second.earlier]).to.eql([false, [first.certificateData]]);
    expect((await answered(pm.post('/certificates/PARTNER/rotate', { revokeEarlier: true }))).earlier).to.eql(
      [],
    );
    await declined(pm.get('/certificates/OTHER'), 'PMS_COR_002');
  });
});

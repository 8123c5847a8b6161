import { verify, X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import { withCadre } from '../../support/cadre.js';
import { certificate, keyPair } from '../../support/certificates.js';
import { eventually } from '../../support/checks.js';
import { codesIn, failed, hex, secondsAgo, sha256 } from '../../support/ida-client.js';
import { allowing, BY_NAME, newPhone, texts, useIdentity, withIdentity } from '../../support/identity.js';
import { answered } from '../../support/mosip.js';
import { partnersAdmin, POLICIES } from '../../support/partners.js';

const UNKNOWN_UIN = '2345678906';

describe('the checks of a request', () => {
  const world = useIdentity({ env: () => ({ CADRE_IDENTITY_DOMAIN_URIS: 'https://id.example' }) });
  let uin, auth;
  before(async () => {
    uin = await world.people.register();
    auth = (fields, block = BY_NAME) => world.partner.auth(uin, block, fields);
  });

  it("run in MOSIP's order: of several problems, the first is reported", async () => {
    const problems = [
      ['MLC-009', { id: 'mosip.identity.kyc' }, /^id/],
      ['MLC-009', { version: 'one' }, /^version/],
      ['MPA-022', { wire: { header: { x5c: undefined } } }],
      ['MLC-006', { wire: { headers: { authorization: '' } } }, /Authorization/],
      ['MPA-003', { requestSessionKey: 'AAAA' }],
      ['MPA-016', { wire: { digest: hex(sha256('another')) } }],
      ['MPA-009', { wire: { partnerId: 'nobody' } }],
      [
        'MPA-021',
        { wire: { signer: await certificate('Other', { issuer: world.authority, key: keyPair('other') }) } },
      ],
      ['MPA-007', { wire: { licenceKey: 'Absent123' } }],
      ['MPA-006', { block: { password: 'a password' } }],
      ['MLC-001', { requestTime: secondsAgo(120) }],
      ['MLC-009', { transactionID: '123' }, /^transactionID/],
      ['MLC-009', { env: 'Test' }, /^env/],
      ['MLC-009', { domainUri: 'https://other.example' }, /^domainUri/],
      ['MLC-002', { individualId: '2345678901' }],
      ['MLC-012', { consentObtained: false }],
      ['MLC-013', { requestedAuth: { bio: true } }],
      ['MLC-018', { individualId: UNKNOWN_UIN }],
      ['OTA-005', { block: { otp: '123456' } }],
      ['DEA-001', { block: { demographics: { name: texts('Someone Else') } } }],
    ];
    for (const [index, [code, , message]] of problems.entries()) {
      const later = problems
        .slice(index)
        .map(([, problem]) => problem)
        .reverse();
      const merged = (part) => Object.assign({}, ...later.map((problem) => problem[part]));
      await failed(
        auth({ ...Object.assign({}, ...later), block: undefined, wire: merged('wire') }, merged('block')),
        code,
        message,
      );
    }
    expect((await answered(auth())).authStatus).to.equal(true);
  });

  it('accept what each known client sends', async () => {
    const { pem } = world.partner.signer;
    const thumbprint = sha256(new X509Certificate(await world.certificateOf('PARTNER')).raw);
    const inIndia = new Date(Date.now() + 330 * 60_000).toISOString().replace('Z', '+05:30');
    for (const fields of [
      {
        wire: {
          header: {
            x5c: [
              Buffer.from(pem)
                .toString('base64')
                .replace(/.{1,76}/g, '$&\n'),
            ],
          },
        },
      },
      { wire: { header: { x5c: [Buffer.from(pem).toString('base64url')], typ: 'JWT' } } },
      {
        version: 'v1',
        requestTime: inIndia,
        individualIdType: 'uin',
        env: 'STAGING',
        domainUri: 'https://ID.example',
      },
      {
        thumbprint: hex(thumbprint),
        requestedAuth: { demo: false, otp: false, bio: false, pin: false },
        metadata: {},
      },
      { thumbprint: `${thumbprint.toString('base64url')}=`, requestedAuth: { demo: true } },
    ])
      await answered(auth(fields, { ...BY_NAME, otp: '', biometrics: [] }));
    expect(await (await fetch(`${world.cadre.url}/mosip-certs/ida-partner.cer`)).text()).to.equal(
      await world.certificateOf('PARTNER'),
    );
  });

  it('name what is missing or malformed', async () => {
    for (const field of [
      'id',
      'version',
      'thumbprint',
      'requestSessionKey',
      'request',
      'requestHMAC',
      'requestTime',
      'transactionID',
      'individualId',
    ])
      await failed(auth({ [field]: undefined }), 'MLC-006', new RegExp(`^${field} is`));
    for (const [code, fields, block] of [
      ['MLC-001', { requestTime: secondsAgo(-90) }],
      ['MLC-001', {}, { ...BY_NAME, timestamp: secondsAgo(120) }],
      ['MLC-004', { individualIdType: 'VID' }],
      ['MLC-009', { requestTime: secondsAgo(0).replace(/\.\d+/, '') }],
      ['MLC-009', { individualId: 'asha' }],
      ['MLC-009', { individualId: 'asha@nickname' }],
      ['MLC-009', { consentObtained: 'perhaps' }],
      ['MLC-009', { wire: { plain: '{"otp": 1' } }],
      ['MLC-011', {}, { staticPin: '1234' }],
      ['MLC-011', {}, { ...BY_NAME, biometrics: [{ data: 'x' }] }],
      ['MLC-012', { consentObtained: undefined }],
      ['MLC-015', { individualId: 'admin', individualIdType: 'USERID' }],
      ['MPA-003', { request: 'AAAA' }],
      ['MPA-003', { wire: { pem: await world.certificateOf('INTERNAL') } }],
    ])
      await failed(auth(fields, block), code);
    expect((await world.ida.post('/auth/licence/partner')).errorCode).to.equal('IDA-MPA-038');
  });

  it('never pass an empty or absent factor (eSignet 2505)', async () => {
    const empties = [
      {},
      { otp: '' },
      { otp: '  ', password: '' },
      { otp: null, demographics: null, biometrics: [] },
    ];
    const emptyDemographics = [
      {},
      { name: [] },
      { name: texts(' '), dob: '', age: null },
      { metadata: { a: 1 } },
    ];
    for (const block of [...empties, ...emptyDemographics.map((demographics) => ({ demographics }))])
      for (const service of ['auth', 'kyc']) await failed(world.partner[service](uin, block), 'MLC-008');
    await failed(auth({}, { demographics: { name: texts('. -') } }), 'DEA-001');
  });

  it('never pass, and never fail the server, whatever the block holds', async () => {
    const within = (...names) =>
      fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 });
    const listed = fc.record({ name: fc.array(within('language', 'value'), { maxLength: 2 }) });
    const claims = fc.oneof(within('name', 'dob', 'fullAddress', 'phoneNumber', '__proto__'), listed);
    const blocks = fc.oneof(
      fc.jsonValue(),
      within('otp', 'password', 'demographics', 'biometrics', 'timestamp'),
      fc.record({ demographics: claims }),
    );
    const property = fc.asyncProperty(blocks, async (block) => {
      const { status, body } = await auth({ wire: { plain: JSON.stringify(block) } });
      expect([status, body.response.authStatus]).to.eql([200, false]);
    });
    await fc.assert(property, { seed: 12, numRuns: 60 });
  });

  it("require the partner's own signature over the exact body", async () => {
    await failed(auth({ wire: { headers: { signature: '' } } }), 'MLC-006', /Signature/);
    await failed(auth({ wire: { headers: { signature: 'a.b' } } }), 'MPA-001');
    await failed(auth({ wire: { header: { alg: 'none' } } }), 'MPA-001');
    await failed(auth({ wire: { header: { x5c: ['AAAA'] } } }), 'MPA-002');
    await failed(auth({ wire: { signer: { ...world.partner.signer, ...keyPair('other') } } }), 'MPA-001');
    await failed(
      auth({ wire: { signer: await certificate('College', { key: keyPair('other') }) } }),
      'MPA-001',
      /root/,
    );
    await failed(
      world.partner.prepare(
        'auth',
        uin,
        BY_NAME,
      )(undefined, '{"id": "mosip.identity.auth", "version": "1.0"}'),
      'MPA-001',
    );
    await failed((await world.onboard({}, { isCertified: false })).auth(uin, BY_NAME), 'MPA-020');
  });

  it('sign every response, and echo the transaction', async () => {
    const { publicKey } = new X509Certificate(await world.certificateOf('SIGN'));
    for (const consentObtained of [true, false, 'perhaps']) {
      const { headers, text, body } = await auth({ consentObtained, transactionID: '0123456789' });
      const [header, payload, signature] = headers.get('response-signature').split('.');
      const signed = Buffer.from(`${header}.${Buffer.from(text).toString('base64url')}`);
      expect([payload, verify('sha256', signed, publicKey, Buffer.from(signature, 'base64url'))]).to.eql([
        '',
        true,
      ]);
      expect(body).to.include({ id: 'mosip.identity.auth', transactionID: '0123456789' });
    }
  });

  it('reject a replayed request, on any instance', () =>
    withCadre(withIdentity(), async (other) => {
      const send = world.partner.prepare('auth', uin, BY_NAME);
      const responses = await Promise.all(
        [0, 1, 2, 3, 4, 5].map((index) => send(index % 2 ? other.url : undefined)),
      );
      expect(responses.filter(({ body }) => body.response.authStatus)).to.have.length(1);
      await failed(send(), 'MLC-009', /received before/);
    }));

  it('give each cause on the side of the partner its own code or message (ID Authentication 1698)', async () => {
    const { pm } = world;
    const { partnerId, apiKey, misp, policy, group, auth } = await world.onboard();
    const status =
      (path, field = 'status') =>
      (isOn) =>
        pm.patch(path, { [field]: isOn ? 'Active' : 'De-Active' });
    const link = `/misps/${misp.mispID}/partners/${partnerId}`;
    for (const [set, code, message] of [
      [status(`/partners/${partnerId}`), '012', /partner .* is deactivated/],
      [status(`/partners/${partnerId}/apikey/${apiKey}`), '012', /key is deactivated/],
      [status(`${POLICIES}/${policy.id}/group/${group.id}`), '019', /policy/],
      [status(`/misps/${misp.mispID}`, 'mispStatus'), '011', /suspended/],
      [
        (isOn) =>
          pm.put('/misps', {
            providerId: misp.mispID,
            licenseKey: misp.licenseKey,
            licenseKeyStatus: isOn ? 'Active' : 'De-Active',
          }),
        '017',
        /licence key/,
      ],
      [(isOn) => pm[isOn ? 'put' : 'delete'](link), '010', /not linked/],
    ]) {
      await answered(set(false));
      await failed(auth(uin, BY_NAME), `MPA-${code}`, message);
      await answered(set(true));
    }
    await failed(
      auth(uin, BY_NAME, { wire: { apiKey: world.partner.apiKey } }),
      'MPA-009',
      /another partner/,
    );
    await answered(auth(uin, BY_NAME));
  });

  it('report an expired key and licence, which are renewed in one call each (OpenCRVS 8639)', async () => {
    const shortLived = withIdentity({
      CADRE_API_KEY_VALIDITY: '1 second',
      CADRE_LICENCE_VALIDITY: '1 second',
    });
    const { auth, partnerId, apiKey, misp } = await withCadre(shortLived, (other) =>
      world.onboard({}, { pm: partnersAdmin(other) }),
    );
    await eventually(() => failed(auth(uin, BY_NAME), 'MPA-039', /renew/));
    await answered(world.pm.patch(`/partners/${partnerId}/apikey/${apiKey}`, { status: 'Active' }));
    await eventually(() => failed(auth(uin, BY_NAME), 'MPA-008', /regenerate/));
    const { licenseKey: licenceKey } = await answered(world.pm.get(`/misps/${misp.mispID}/licenseKey`));
    await answered(auth(uin, BY_NAME, { wire: { licenceKey } }));
  });

  it("hold a partner to its policy's services and factors", async () => {
    const partner = await world.onboard(allowing('demo', 'otp!'));
    await failed(partner.otp(uin), 'MPA-005');
    await failed(partner.kyc(uin, BY_NAME), 'MPA-013');
    await failed(partner.auth(uin, BY_NAME), 'MPA-015', /otp/);
  });

  it("give tokens of the policy's type", async () => {
    const other = await world.people.register();
    const token = async (partner, id = uin, wire = {}) =>
      (await answered(partner.auth(id, BY_NAME, { wire }))).authToken;
    const sameness = {};
    for (const authTokenType of ['random', 'partner', 'policy']) {
      const partner = await world.onboard({ authTokenType });
      const peer = await world.pm.partner(partner.group);
      const wire = {
        partnerId: peer.partnerId,
        apiKey: (await world.pm.key(peer, partner.policy)).partnerApiKey,
      };
      await answered(world.pm.put(`/misps/${partner.misp.mispID}/partners/${peer.partnerId}`));
      await answered(world.pm.upload(peer.partnerId, partner.signer));
      const first = await token(partner);
      expect(first).to.match(/^\d{36}$/);
      const others = [
        await token(partner, await world.people.vid(uin)),
        await token(partner, uin, wire),
        await token(partner, other),
      ];
      sameness[authTokenType] = others.map((each) => each === first);
    }
    expect(sameness).to.eql({
      random: [false, false, false],
      partner: [true, false, false],
      policy: [true, true, false],
    });
  });

  it('refuse a person who is unknown (ID Authentication 1762), deactivated or blocked', async () => {
    await failed(auth({ individualId: UNKNOWN_UIN }), 'MLC-018', /No person has that UIN/);
    const own = await world.people.register();
    const vid = await world.people.vid(own);
    for (const [status, id, code] of [
      ['DEACTIVATED', own, 'MLC-003'],
      ['DEACTIVATED', vid, 'MLC-010'],
      ['BLOCKED', own, 'MLC-022'],
    ]) {
      await answered(world.people.change(own, {}, { status }));
      await failed(auth({ individualId: id }), code);
    }
    await answered(world.people.change(own, {}, { status: 'ACTIVATED' }));
    await answered(auth({ individualId: vid }));
  });

  it('refuse a VID that has expired, been used up or been revoked', async () => {
    const { people } = world;
    const shortLived = await people.vid(uin, 'Perpetual', { validTill: secondsAgo(-3) });
    const once = await people.vid(uin, 'OneTimeUse');
    const revoked = await people.vid(uin);
    await answered(people.patch(`/vid/${revoked}`, { vidStatus: 'REVOKED' }));
    expect(codesIn(await failed(auth({ individualId: revoked }), 'MLC-023', /revoked/))).to.eql([
      'MLC-023',
      'MLC-005',
    ]);
    await failed(auth({ individualId: once }, { demographics: { age: '99' } }), 'DEA-001');
    const responses = await Promise.all([1, 2, 3, 4].map(() => auth({ individualId: once })));
    expect(responses.map(({ message }) => message).sort()).to.eql([
      ...Array(3).fill('The VID is used.'),
      undefined,
    ]);
    await eventually(() => failed(auth({ individualId: shortLived }), 'MLC-023', /expired/));
  });

  it('accept only handles, when the other ids are switched off', async () => {
    const phone = newPhone();
    const own = await world.people.register({ phone, selectedHandles: ['phone'] });
    await withCadre(withIdentity({ CADRE_IDENTITY_ID_TYPES: 'handle' }), async ({ url }) => {
      for (const individualId of [own, await world.people.vid(own)])
        await failed(auth({ individualId, wire: { url } }), 'MLC-015', /Use HANDLE/);
      await answered(auth({ individualId: `${phone}@phone`, wire: { url } }));
    });
  });

  it("accept Cadre's earlier certificate after a rotation, until it is revoked", async () => {
    await answered(world.pm.post('/certificates/PARTNER/rotate', {}));
    await answered(auth());
    await answered(world.pm.post('/certificates/PARTNER/rotate', { revokeEarlier: true }));
    await failed(auth(), 'MPA-004');
    await answered(auth({ wire: { pem: await world.certificateOf('PARTNER') } }));
  });
});

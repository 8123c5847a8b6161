import { X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import { compactDecrypt, decodeProtectedHeader, jwtVerify } from 'jose';
import { esignetApi } from '../../../src/mosip/identity/index.js';
import { startCadre, withCadre } from '../../support/cadre.js';
import { eventually, failureOf } from '../../support/checks.js';
import { failed, newTransaction } from '../../support/ida-client.js';
import { allowing, NAME, releasing, texts, useIdentity, withIdentity } from '../../support/identity.js';
import { mosipClients } from '../../support/mosip.js';

const BASE = '/v1/mock-identity-system';
const ON = { CADRE_ESIGNET_PORT: '0', CADRE_ESIGNET_ISSUER: 'https://login.example/v1/esignet' };
const PASSWORD = 'a long password';
const POLICY = {
  ...allowing('otp', 'pwd', 'otp-request', 'kycauth', 'kycexchange'),
  ...releasing('name', 'birthdate', 'gender', 'phone_number', 'city', 'postalCode'),
};

const clientOf = await mosipClients(esignetApi, BASE);

async function succeeded(request) {
  const { status, body } = await request;
  expect([status, body.errors]).to.eql([200, []]);
  return body.response;
}

describe('the back end of eSignet', () => {
  const world = useIdentity({ env: () => ON, policy: POLICY });
  const register = () =>
    world.people.register(
      {
        gender: texts('Female'),
        email: 'a@example.org',
        city: texts({ eng: 'Pune', hin: 'पुणे' }),
        postalCode: '411001',
      },
      { password: PASSWORD },
    );
  let uin;
  before(async () => (uin = await register()));

  /** Makes the steps of one sign-in. The last argument of each overrides its url, partnerId or clientId. */
  function flow(individualId = uin, defaults = {}) {
    const ids = { individualId, transactionId: newTransaction() };
    const post = (route, body, other) => {
      const {
        url = world.cadre.esignetUrl,
        partnerId = world.partner.partnerId,
        clientId = 'portal',
      } = { ...defaults, ...other };
      return clientOf(url).send('POST', `${route}/${partnerId}/${clientId}`, {
        body: JSON.stringify({ ...ids, ...body }),
        headers: { 'content-type': 'application/json' },
      });
    };
    const auth = (body = { password: PASSWORD }, other) => post('/v2/kyc-auth', body, other);
    async function kyc(body, route = '/v3/kyc-exchange') {
      const { kycToken } = await succeeded(auth());
      return (await succeeded(post(route, { kycToken, ...body }))).kyc;
    }
    return { ...ids, post, auth, kyc };
  }

  async function verified(jwt) {
    const { allCertificates } = await succeeded(clientOf(world.cadre.esignetUrl).get('/keys.json'));
    const { certificateData } = allCertificates.find(({ keyId }) => keyId === decodeProtectedHeader(jwt).kid);
    const expected = { issuer: ON.CADRE_ESIGNET_ISSUER, audience: 'portal', requiredClaims: ['iat'] };
    const { payload } = await jwtVerify(jwt, new X509Certificate(certificateData).publicKey, expected);
    return Object.fromEntries(
      Object.entries(payload).filter(([name]) => !['iss', 'aud', 'iat'].includes(name)),
    );
  }

  it('signs a person in by OTP as the Java plugin asks, with claims that the published key verifies (eSignet 2417)', async () => {
    const { post, auth, transactionId } = flow();
    expect(await succeeded(post('/send-otp', { otpChannels: ['email', 'phone'] }))).to.include({
      transactionId,
      maskedEmail: 'X@example.org',
    });
    const unused = { pin: null, password: null, biometrics: null, kbi: null, tokens: null };
    const {
      kycToken,
      partnerSpecificUserToken: sub,
      claimMetadata,
    } = await succeeded(auth({ ...unused, otp: await world.people.lastOtp(), claimMetadataRequired: true }));
    expect(claimMetadata).to.eql({ name: [], birthdate: [], gender: [], phone_number: [], address: [] });
    const exchange = {
      requestDateTime: [2027, 1, 27, 12, 30, 0, 0],
      acceptedClaims: ['name', 'birthdate', 'email', 'address'],
      claimLocales: [],
    };
    const { kyc } = await succeeded(post('/kyc-exchange', { kycToken, ...exchange }));
    expect(await verified(kyc)).to.eql({
      sub,
      name: NAME.eng,
      birthdate: '1990-11-25',
      address: { locality: 'Pune', postal_code: '411001' },
    });
    expect((await world.history(uin)).map(({ authtypeCode }) => authtypeCode)).to.eql([
      'KYC-EXCHANGE',
      'OTP-AUTH,KYC-AUTH',
      'OTP-REQUEST',
    ]);
  });

  it('gives claims in the requested languages, and falls back for a missing language (eSignet 2591)', async () => {
    const claims = async (...claimLocales) => {
      const all = await verified(
        await flow().kyc(
          {
            acceptedClaims: null,
            acceptedClaimDetail: { name: { essential: true }, gender: null },
            claimLocales,
          },
          '/v2/kyc-exchange',
        ),
      );
      return Object.fromEntries(Object.entries(all).filter(([name]) => name !== 'sub'));
    };
    expect(await claims('hi')).to.eql({ name: NAME.hin, gender: 'Female' });
    expect(await claims('eng', 'hin')).to.eql({
      'name#eng': NAME.eng,
      'name#hin': NAME.hin,
      gender: 'Female',
    });
    expect(await claims('tam')).to.eql({ name: NAME.eng, gender: 'Female' });
  });

  it("encrypts to the relying party's certificate, under either name of the field", async () => {
    for (const field of ['respType', 'responseType']) {
      const { plaintext, protectedHeader } = await compactDecrypt(
        await flow().kyc({ [field]: 'JWE', acceptedClaims: ['name'] }),
        world.partner.signer.privateKey,
      );
      expect(protectedHeader).to.eql({ alg: 'RSA-OAEP-256', enc: 'A256GCM', cty: 'JWT' });
      expect((await verified(Buffer.from(plaintext).toString())).name).to.equal(NAME.eng);
    }
  });

  it('has a subject for each pair of person and relying party, whatever the id', async () => {
    const subject = async (id, other) => (await succeeded(flow(id, other).auth())).partnerSpecificUserToken;
    const { partnerId } = await world.onboard({ ...POLICY, authTokenType: 'policy' });
    const first = await subject(uin);
    const others = [
      await subject(await world.people.vid(uin)),
      await subject(uin, { partnerId }),
      await subject(await register()),
    ];
    expect(others.map((other) => other === first)).to.eql([true, false, false]);
    await flow(await world.people.vid(uin, 'OneTimeUse')).kyc({});
  });

  it('passes no empty factor (eSignet 2505), and none that it cannot check', async () => {
    const { post, auth } = flow();
    await succeeded(post('/send-otp', { otpChannels: ['phone'] }));
    for (const empty of [{}, { otp: '' }, { otp: null, password: '', tokens: [] }])
      await failed(auth(empty), 'MLC-008');
    for (const other of [{ pin: '123456' }, { biometrics: 'e30' }, { kbi: 'e30' }, { tokens: ['a.b.c'] }])
      await failed(auth({ password: PASSWORD, ...other }), 'MLC-011');
    await failed(post('/send-otp', { otpChannels: ['fax'] }), 'MLC-009');
    await failed(flow(await world.people.register()).auth(), 'PSD-002');
  });

  it('locks a password at the fifth wrong one', async () => {
    const { auth } = flow(await register());
    for (let count = 0; count < 5; count += 1) await failed(auth({ password: 'another one' }), 'PSD-001');
    await failed(auth(), 'MLC-019');
  });

  it('holds a relying party to its policy', async () => {
    await failed(flow(uin, { partnerId: 'nobody' }).auth(), 'MPA-009');
    await failed(flow(uin, await world.onboard()).auth(), 'MPA-025');
    const { auth, post } = flow(uin, await world.onboard(allowing('otp', 'kycauth')));
    await failed(auth(), 'MPA-006');
    await failed(post('/send-otp', { otpChannels: ['phone'] }), 'MPA-005');
    await failed(post('/kyc-exchange', { kycToken: 'x' }), 'MPA-026');
  });

  it('exchanges a token once, for its own client, transaction and person', async () => {
    const { auth, post } = flow();
    const { kycToken } = await succeeded(auth());
    const exchange = (body, other) => post('/v3/kyc-exchange', { kycToken, ...body }, other);
    await failed(exchange({ kycToken: '' }), 'MLC-006');
    await failed(exchange({ kycToken: 'unknown' }), 'KYE-001');
    await failed(exchange({}, { clientId: 'other' }), 'KYE-004');
    await failed(exchange({ transactionId: newTransaction() }), 'KYE-005');
    await failed(exchange({ individualId: await world.people.register() }), 'KYE-007');
    const responses = await Promise.all([1, 2, 3, 4].map(() => exchange()));
    expect(responses.map(({ errorCode }) => errorCode).sort()).to.eql([
      ...Array(3).fill('IDA-KYE-003'),
      undefined,
    ]);
  });

  it('signs as it is set to (eSignet 2533), and lets tokens expire', async () => {
    await withCadre(withIdentity({ ...ON, CADRE_ESIGNET_SIGNING: 'PS256' }), async ({ esignetUrl: url }) => {
      const jwt = await flow(uin, { url }).kyc({});
      expect([decodeProtectedHeader(jwt).alg, Object.keys(await verified(jwt))]).to.eql(['PS256', ['sub']]);
    });
    await withCadre(
      withIdentity({ ...ON, CADRE_ESIGNET_SIGNING: 'none', CADRE_ESIGNET_TOKEN_SECONDS: '1' }),
      async ({ esignetUrl: url }) => {
        const { auth, post } = flow();
        const shortLived = await succeeded(auth(undefined, { url }));
        const issuedBy = Date.now();
        const { kyc } = await succeeded(
          post('/kyc-exchange', { ...(await succeeded(auth())), acceptedClaims: ['name'] }, { url }),
        );
        expect(JSON.parse(Buffer.from(kyc, 'base64url').toString()).name).to.equal(NAME.eng);
        await eventually(() => expect(Date.now() - issuedBy).to.be.above(1000));
        await failed(post('/kyc-exchange', shortLived), 'KYE-002');
      },
    );
  });

  it('is off by default, and shares no route with the main listener', async () => {
    const { url, esignetUrl } = world.cadre;
    const statuses = [
      `${url}${BASE}/keys.json`,
      `${esignetUrl}/health/live`,
      `${esignetUrl}/idrepository/v1/schema`,
      `${esignetUrl}/`,
    ].map(async (address) => (await fetch(address)).status);
    expect(await Promise.all(statuses)).to.eql([404, 404, 404, 404]);
    await withCadre(withIdentity(), (other) => expect(other.esignetUrl).to.equal(undefined));
    const clash = await failureOf(
      startCadre(withIdentity({ ...ON, CADRE_ESIGNET_PORT: new URL(esignetUrl).port })),
    );
    expect(clash.message).to.include('Set CADRE_ESIGNET_PORT');
  });
});

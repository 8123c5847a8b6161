import { expect } from 'chai';
import { certificate, keyPair } from '../../support/certificates.js';
import { failed, hex, jws, secondsAgo, sessionWith, sha256 } from '../../support/ida-client.js';
import { allowing, useIdentity } from '../../support/identity.js';
import { useHttpService } from '../../support/mock-services.js';
import { answered } from '../../support/mosip.js';

const TRANSACTION = '0123456789';
const [THUMB, INDEX, IRIS, FACE] = [
  ['Finger', 'Left Thumb', 'thumb ÿ'],
  ['Finger', 'Right IndexFinger', 'index'],
  ['Iris', 'Left', 'iris'],
  ['Face', undefined, 'face'],
].map(([bioType, bioSubType, record]) => ({ bioType, bioSubType, record }));

const requestIn = ({ body }) => JSON.parse(Buffer.from(JSON.parse(body).request, 'base64').toString());
const decisionResponse = (modality, match) => [
  200,
  {
    errors: [],
    response: { statusCode: 200, response: [{ galleryIndex: 0, decisions: { [modality]: { match } } }] },
  },
];

/** A mock matcher that reports a match when the bytes are equal. */
function matchByBytes(received) {
  if (received.path.endsWith('/init')) return [200, { errors: [], response: {} }];
  const { sample, gallery, modalitiesToMatch } = requestIn(received);
  const isKnown = ({ bdb }) => gallery[0].segments.some((own) => own.bdb.join() === bdb.join());
  return decisionResponse(modalitiesToMatch[0], sample.segments.every(isKnown) ? 'MATCHED' : 'NOT_MATCHED');
}

describe('biometrics', () => {
  const matcher = useHttpService(matchByBytes);
  const world = useIdentity({
    env: () => ({ CADRE_BIOSDK_URL: `${matcher.url}/biosdk-service` }),
    policy: allowing('bio-FINGER', 'bio-IRIS', 'bio-FACE'),
  });
  let uin, device, pem;
  before(async () => {
    const maker = await certificate('Maker', { key: keyPair('other') });
    await answered(world.pm.trust(maker, 'DEVICE'));
    device = await certificate('Scanner', { issuer: maker });
    pem = await world.certificateOf('IDA-FIR');
    const biometrics = [THUMB, INDEX, IRIS, FACE].map(({ record, ...kind }) => ({
      ...kind,
      bioValue: Buffer.from(record).toString('base64'),
    }));
    uin = await world.people.register({}, { biometrics });
  });

  function blocksOf(captures) {
    let chain = sha256('');
    return captures.map(({ record, type, signer = device, hash, ...fields }) => {
      const data = { transactionId: TRANSACTION, timestamp: secondsAgo(0).replace(/\.\d+/, ''), ...fields };
      const padded = Buffer.from(data.transactionId.padStart(data.timestamp.length, '\0'));
      const mixed = Buffer.from(data.timestamp).map((byte, index) => byte ^ padded[index]);
      const session = sessionWith(pem);
      const bioValue = session
        .encrypt(record, mixed.subarray(-12), mixed.subarray(-16))
        .toString('base64url');
      const digitalId = jws(signer, JSON.stringify({ serialNo: '1', type: type ?? data.bioType }));
      chain = sha256(Buffer.concat([chain, sha256(record)]));
      const { sessionKey, thumbprint } = session;
      return {
        data: jws(signer, JSON.stringify({ digitalId, bioValue, ...data })),
        hash: hash ?? hex(chain),
        sessionKey,
        thumbprint,
      };
    });
  }
  const send = (biometrics, partner = world.partner) =>
    partner.auth(uin, { biometrics }, { transactionID: TRANSACTION });
  const submit = (...captures) => send(blocksOf(captures));

  it('are unwrapped, and matched by the service, with one call for each modality', async () => {
    await answered(submit(THUMB, { ...INDEX, bioSubType: 'UNKNOWN' }, IRIS, FACE));
    const [init, ...matches] = matcher.requests;
    expect([init.path, matches.map(({ path }) => path)]).to.eql([
      '/biosdk-service/init',
      Array(3).fill('/biosdk-service/match'),
    ]);
    expect(matches.flatMap((request) => requestIn(request).modalitiesToMatch)).to.eql([
      'FINGER',
      'IRIS',
      'FACE',
    ]);
    expect(requestIn(matches[0]).sample.segments[0]).to.eql({
      bdb: [116, 104, 117, 109, 98, 32, -61, -65],
      bdbInfo: {
        type: ['FINGER'],
        subtype: ['Left', 'Thumb'],
        format: { organization: '257', type: '7' },
        level: 'RAW',
        purpose: 'VERIFY',
      },
    });
    expect((await world.history(uin))[0].authtypeCode).to.equal('FINGERPRINT-AUTH,IRIS-AUTH,FACE-AUTH');
  });

  it('fail when one modality does not match, is not on record, or is outside the policy', async () => {
    await failed(submit(THUMB, { ...IRIS, record: 'another' }), 'BIA-001', /IRIS/);
    await failed(submit({ ...IRIS, bioSubType: 'Right' }), 'BIA-006');
    await failed(
      send(blocksOf([THUMB, FACE]), await world.onboard(allowing('bio-FINGER'))),
      'MPA-006',
      /FACE/,
    );
  });

  it('never pass on anything but MATCHED', async () => {
    for (const reply of [
      decisionResponse('FACE', 'ERROR'),
      decisionResponse('IRIS', 'MATCHED'),
      [200, {}],
      [200, 'text'],
      [500, decisionResponse('FACE', 'MATCHED')[1]],
    ]) {
      matcher.respond = () => reply;
      await failed(submit(FACE), 'BIA-016').finally(() => (matcher.respond = matchByBytes));
    }
    await answered(submit(FACE));
  });

  it('are refused before the service is called, when they break a rule', async () => {
    const many = (capture, length) =>
      Array.from({ length }, (_, index) => ({ ...capture, bioSubType: 'UNKNOWN', record: `${index}` }));
    const requestsBefore = matcher.requests.length;
    for (const [code, ...captures] of [
      ['BIA-002', THUMB, { ...THUMB, record: 'again' }],
      ['BIA-002', THUMB, { ...INDEX, record: THUMB.record }],
      ['BIA-003', ...many(THUMB, 11)],
      ['BIA-007', IRIS, IRIS],
      ['BIA-008', ...many(IRIS, 3)],
      ['BIA-009', ...many(FACE, 2)],
      ['BIA-011', { ...FACE, record: '' }],
      ['BIA-014', THUMB, { ...FACE, hash: hex(sha256('')) }],
      ['BIA-015', { ...FACE, signer: world.partner.signer }],
      ['BIA-015', { ...FACE, signer: { ...device, ...keyPair('other') } }],
      ['DPM-004', { ...FACE, type: 'Iris' }],
      ['MLC-001', { ...FACE, timestamp: secondsAgo(120) }],
      ['MLC-009', { ...THUMB, bioSubType: 'Left Toe' }],
      ['MLC-016', { ...FACE, transactionId: '9876543210' }],
      ['MLC-024', { ...FACE, env: 'Staging' }],
      ['MLC-030', { ...THUMB, timestamp: secondsAgo(200) }, FACE],
      ['MLC-030', THUMB, { ...FACE, timestamp: secondsAgo(10) }],
      ['MPA-003', { ...FACE, bioValue: 'AAAA' }],
    ])
      await failed(submit(...captures), code);
    await failed(send(blocksOf([THUMB, FACE]).reverse()), 'BIA-014');
    await failed(send([{ data: {} }]), 'BIA-011');
    expect(matcher.requests).to.have.length(requestsBefore);
  });
});

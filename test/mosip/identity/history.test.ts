import { expect } from 'chai';
import { auditOf, newUser } from '../../support/accounts.js';
import { certificate, keyPair } from '../../support/certificates.js';
import { bearer } from '../../support/client.js';
import { failed, newTransaction, sender } from '../../support/ida-client.js';
import { BY_NAME, NAME, texts, useIdentity } from '../../support/identity.js';
import { answered } from '../../support/mosip.js';

describe('the record of authentication', () => {
  const world = useIdentity();
  let internal;
  before(async () => {
    const headers = bearer((await newUser(world.cadre, 'client', 'INTERNAL_SERVICE')).token);
    const pem = await world.certificateOf('INTERNAL');
    internal = sender({ url: world.cadre.url, isInternal: true, signer: world.partner.signer, pem, headers });
  });

  it('goes to the audit log, and not to the history, for an operator', async () => {
    const uin = await world.people.register({}, { userId: 'Operator1', password: 'a long password' });
    const asUser = { individualIdType: 'USERID', transactionID: newTransaction() };
    await answered(internal.otp('operator1', asUser));
    const otp = await world.people.lastOtp();
    expect(await answered(internal.auth('operator1', { otp, password: 'a long password' }, asUser))).to.eql({
      authStatus: true,
      authToken: null,
    });
    await failed(internal.auth(uin, { password: 'another one' }), 'PSD-001');
    await failed(internal.auth('no body', BY_NAME, asUser), 'MLC-017');
    await failed(internal.auth('nobody', BY_NAME, asUser), 'MLC-018');
    await failed(
      internal.auth(uin, BY_NAME, {
        wire: { signer: await certificate('Stranger', { key: keyPair('other') }) },
      }),
      'MPA-001',
    );
    expect(await world.history(uin)).to.eql([]);
    const { entity } = await auditOf(world.cadre, { action: 'person-authenticated' });
    expect(entity.map(({ actor, detail }) => `${actor} ${detail}`)).to.eql([
      'client PASSWORD-AUTH by UIN: IDA-PSD-001 The password is wrong.',
      'client OTP-AUTH,PASSWORD-AUTH by USERID: Succeeded.',
      'client OTP-REQUEST by USERID: Succeeded.',
    ]);
  });

  it("is a person's history, under any of their ids, whole or in pages", async () => {
    const { partner, people, ida } = world;
    const uin = await people.register();
    const vid = await people.vid(uin);
    const [byOtp, { transactionID }] = await world.otpFor(vid);
    await answered(partner.kyc(vid, { ...byOtp, ...BY_NAME }, { transactionID }));
    for (let count = 0; count < 10; count += 1)
      await failed(partner.auth(uin, { demographics: { age: '99' } }), 'DEA-001');
    const all = await world.history(uin);
    expect(
      all.map(({ authtypeCode, statusCode, referenceIdType }) =>
        [authtypeCode, statusCode, referenceIdType].join(' '),
      ),
    ).to.eql([
      ...Array(10).fill('DEMO-AUTH F UIN'),
      'OTP-AUTH,DEMO-AUTH,EKYC-AUTH Y VID',
      'OTP-REQUEST Y VID',
    ]);
    expect(all.at(-1)).to.include({
      transactionID,
      entityName: (await answered(partner.validate())).partnerName,
    });
    expect(await world.history(vid, '?IDType=VID&pageStart=2')).to.eql(all.slice(10));
    expect(await world.history(uin, '?pageFetch=3')).to.eql(all.slice(0, 3));
    const { body } = await ida.get(
      `/internal/authTransactions/individualIdType/UIN/individualId/${uin}?pageStart=3&pageFetch=2`,
    );
    expect(body).to.deep.include({
      id: 'mosip.identity.auth.transactions.read',
      errors: [],
      response: { authTransactions: all.slice(4, 6) },
    });
    await failed(ida.get('/internal/authTransactions/individualId/2345678901'), 'MLC-002');
    await failed(ida.get(`/internal/authTransactions/individualId/${uin}?pageStart=0`), 'MLC-009');
  });

  it('is deleted when the person is erased, even in the middle of requests', async () => {
    const count = async () =>
      (
        await world.cadre.cypher(
          "MATCH (n:Sealed) WHERE n.kind IN ['auth-transaction', 'auth-state'] RETURN count(n) AS n",
        )
      )[0].n;
    const before = await count();
    const uin = await world.people.register();
    await world.otpFor(uin);
    const requests = [1, 2, 3, 4, 5, 6].map((index) =>
      index % 3 ? world.partner.auth(uin, BY_NAME) : world.partner.otp(uin),
    );
    await Promise.race(requests);
    await answered(world.people.delete(`/identity/idvid/${uin}`));
    for (const { errorCode } of await Promise.all(requests))
      expect(errorCode).to.be.oneOf([undefined, 'IDA-MLC-018']);
    expect(await count()).to.equal(before);
  });

  it('holds no name, phone number, UIN or OTP in clear, in the database or the log', async () => {
    const { cadre, people, partner } = world;
    const phone = '+915550177777';
    const email = 'secret.person@example.org';
    const identity = { fullName: texts(NAME), phone, email, selectedHandles: ['phone', 'email'] };
    const { UIN } = await answered(people.post('/identity', { identity }, { 'Idempotency-Key': 'once' }));
    const vid = await people.vid(UIN);
    await people.post('/identity', { identity });
    await people.import(`fullName,phone,UIN\n${NAME.eng},${phone}x,${UIN}`);
    const used = await world.otpFor(`${phone}@phone`);
    await answered(partner.kyc(`${phone}@phone`, ...used));
    const live = await world.otpFor(vid);
    await failed(partner.auth(UIN, { demographics: { name: texts(`${NAME.eng} Rao`) } }), 'DEA-001');
    for (const path of [
      `/identity/idvid/${UIN}`,
      `/identity/idvid/${email}/gap/P1`,
      `/vid/${vid}`,
      `/wrong/${UIN}`,
      `/schema?id=${UIN}`,
    ])
      await people.get(path);
    await world.history(UIN);
    expect((await fetch(`${cadre.url}/idrepository/v1/identity/idvid/${UIN}`)).status).to.equal(401);

    const nodes = await cadre.cypher(
      'MATCH (n) RETURN properties(n) AS n UNION ALL MATCH ()-[n]->() RETURN properties(n) AS n',
    );
    expect(nodes.map(({ n }) => n.kind)).to.include.members([
      'person',
      'person-alias',
      'auth-state',
      'auth-transaction',
    ]);
    const boxes = nodes.map(({ n }) => Buffer.from(n.box ?? '', 'base64url').toString());
    const audit = await auditOf(cadre);
    const everything = JSON.stringify([
      nodes,
      boxes,
      cadre.logs,
      audit,
      (await cadre.send('GET', '/metrics')).body,
    ]);
    for (const secret of ['Kumari', 'कुमारी', phone.slice(1), 'secret.person', UIN, vid, partner.licenceKey])
      expect(everything).not.to.include(secret);
    // Six digits can appear by chance inside a timestamp or a hash, so only a whole word counts.
    for (const { otp } of [used[0], live[0]])
      expect(everything).not.to.match(new RegExp(`(?<![\\w.-])${otp}(?![\\w-])`));
  });
});

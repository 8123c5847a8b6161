import { expect } from 'chai';
import { ageOf } from '../../../src/mosip/identity/people/person.js';
import { ok } from '../../support/checks.js';
import { variant } from '../../support/framework.js';
import { failed, hex, openKyc, sha256 } from '../../support/ida-client.js';
import { BY_NAME, NAME, releasing, texts, useIdentity } from '../../support/identity.js';
import { SMALL_COUNTRY } from '../../support/masterdata.js';
import { answered } from '../../support/mosip.js';
import { X509Certificate } from 'node:crypto';

const RECORD = {
  gender: texts({ eng: 'Female', fra: 'Féminin' }),
  phone: '+915550100123',
  email: 'asha@example.org',
  addressLine1: texts('W/O Ram Lal, No. 12, 3rd Cross Street'),
  city: texts({ eng: 'Pune', hin: 'पुणे' }),
  postalCode: '411001',
};

describe("a person's attributes", () => {
  const world = useIdentity({ env: () => ({ CADRE_DEMOGRAPHIC_TRIES: '1000' }) });
  const age = ageOf({ identity: { dateOfBirth: '1990/11/25' } });
  let uin;
  before(async () => {
    const title = 'lang_code,code,name\neng,DR,Dr\neng,SMT,Smt.\neng,SHA,Sha';
    await answered(
      world.master.import({ ...SMALL_COUNTRY, 'title.csv': title, 'language.csv': 'code,name\ntam,Tamil' }),
    );
    for (const entity of [variant('P1'), variant('P1', 'hi'), variant('C1')])
      await ok(world.cadre.create(entity));
    const work = { position: 'P1', centre: 'C1', competencies: [{ code: 'C1', level: 2 }] };
    uin = await world.people.register(RECORD, {
      ...work,
      biometrics: [{ bioType: 'face', bioValue: '+/+/+w==' }],
    });
  });

  describe('demographics', () => {
    const authenticate = (demographics) => world.partner.auth(uin, { demographics });

    it('match whatever the order, case, titles, punctuation and short forms', async () => {
      for (const demographics of [
        { name: texts('devi,  ASHA-kumari') },
        { name: texts({ eng: 'Dr.Smt Asha Kumari Devi', hin: 'देवी आशा कुमारी' }) },
        { name: texts('Asha\u00a0“Kumari”–Devi') },
        { dob: '1990/11/25', age: String(age) },
        { dob: '25/11/1990', age: '18' },
        {
          gender: texts({ eng: 'FEMALE', fre: 'féminin' }),
          emailId: 'Asha@example.org',
          phoneNumber: RECORD.phone,
        },
        {
          addressLine1: texts('Ram Lal 12 3 crs st.'),
          location1: texts({ hin: 'पुणे' }),
          postalCode: '411001',
        },
        { fullAddress: texts('Mr Ram Lal, #12, 3rd Cross St, Pune - 411001') },
      ])
        await answered(authenticate(demographics));
    });

    it('must all match, word for word (OpenCRVS 8639)', async () => {
      for (const wrong of [
        { name: texts('Asha Devi') },
        { name: texts('Asha K Devi') },
        { name: texts('Asha Asha Kumari Devi') },
        { name: texts('A Kumari Devi') },
        { name: texts({ eng: NAME.eng, hin: NAME.eng }) },
        { dob: '1990/11/26' },
        { age: String(age + 1) },
        { gender: texts({ fra: 'Feminin' }) },
        { phoneNumber: '5550100123' },
        { emailId: 'asha@example-org' },
        { fullAddress: texts('Ram Lal 12 3 crs st Pune') },
      ])
        await failed(
          authenticate({ ...BY_NAME.demographics, ...wrong }),
          'DEA-001',
          new RegExp(Object.keys(wrong)[0]),
        );
    });

    it('tell an unknown language from what is not on record, and from what is malformed', async () => {
      await failed(authenticate({ name: texts({ xho: 'Asha' }) }), 'DEA-002');
      for (const absent of [
        { name: texts({ tam: 'ஆஷா' }) },
        { location2: texts('West') },
        { constructor: 'x' },
        { selectedHandles: 'phone' },
      ])
        await failed(authenticate(absent), 'DEA-003');
      await failed(authenticate({ name: NAME.eng }), 'MLC-006', /language/);
      for (const malformed of [{ dob: '11/25/1990' }, { age: '-1' }, { name: [{ value: {} }] }, ['x']])
        await failed(authenticate(malformed), 'MLC-009');
    });
  });

  describe('eKYC', () => {
    const kycDataFor = async (partner, fields) =>
      openKyc(await answered(partner.kyc(uin, BY_NAME, fields)), partner.signer);

    it("is encrypted to the partner, under both sets of MOSIP's names", async () => {
      const { partner, pm } = world;
      const response = await answered(partner.kyc(uin, ...(await world.otpFor(uin))));
      const { certificateData } = await answered(pm.get(`/partners/${partner.partnerId}/certificate`));
      const thumbprint = hex(sha256(new X509Certificate(certificateData).raw));
      const { authToken } = await answered(partner.auth(uin, BY_NAME));
      expect(response).to.include({
        kycStatus: true,
        authToken,
        authResponseToken: authToken,
        thumbprint,
        thumbnail: thumbprint,
      });
      expect(openKyc(response, partner.signer)).to.eql({
        name: texts(NAME),
        name_eng: NAME.eng,
        name_hin: NAME.hin,
      });
      await failed(partner.kyc(uin, { demographics: { dob: '1991/01/01' } }), 'DEA-001');
    });

    it("holds just the policy's attributes and languages, and of those the ones asked for", async () => {
      const attributes = releasing('gender', 'city', 'dateOfBirth', 'age', 'phone', 'region', 'photo');
      const partner = await world.onboard({ ...attributes, kycLanguages: ['hin', 'eng'] });
      const plain = {
        dob: '1990/11/25',
        age: String(age),
        phoneNumber: RECORD.phone,
        photo: '-_-_-w',
        gender: texts('Female'),
        gender_eng: 'Female',
      };
      const english = { ...plain, location1: texts('Pune'), location1_eng: 'Pune' };
      const both = { location1: RECORD.city, location1_hin: 'पुणे' };
      expect(await kycDataFor(partner)).to.eql({ ...english, ...both });
      expect(await kycDataFor(partner, { secondaryLangCode: 'hi' })).to.eql({ ...english, ...both });
      expect(await kycDataFor(partner, { secondaryLangCode: 'fra' })).to.eql(english);
      await failed(partner.kyc(uin, BY_NAME, { secondaryLangCode: 'Hindi' }), 'MLC-009');
    });

    it('tells what a person is qualified to do, when the policy says so', async () => {
      const partner = await world.onboard({
        ...releasing('position', 'centre', 'competencies'),
        kycLanguages: ['eng', 'hin'],
      });
      expect(await kycDataFor(partner)).to.deep.include({
        position: { code: 'P1', name: 'P1 in en', language: 'en' },
        position_hin: { code: 'P1', name: 'P1 in hi', language: 'hi' },
        centre_hin: { code: 'C1', name: 'Town hall' },
        competencies: [{ code: 'C1', name: 'C1 in en', language: 'en', level: 2 }],
      });
    });

    it("may be signed by the MISP, but fails without the partner's own certificate, and then consumes no OTP", async () => {
      const partner = await world.onboard({}, { isCertified: false });
      await answered(world.pm.upload(partner.misp.mispID, partner.signer));
      const byOtp = await world.otpFor(uin, partner);
      await failed(partner.kyc(uin, ...byOtp), 'MLC-025');
      await answered(partner.auth(uin, ...byOtp));
    });
  });
});

import { expect } from 'chai';
import { startCadre } from '../../support/cadre.js';
import { eventually } from '../../support/checks.js';
import { codesIn, failed, newTransaction, secondsAgo } from '../../support/ida-client.js';
import { newPhone, useIdentity, withIdentity } from '../../support/identity.js';
import { useHttpService, useMailServer } from '../../support/mock-services.js';
import { answered } from '../../support/mosip.js';

describe('OTPs', () => {
  const mailServer = useMailServer();
  const gateway = useHttpService();
  const sms = () => ({ CADRE_SMS_URL: `${gateway.url}/send`, CADRE_OTP_OUTBOX: 'false' });
  const world = useIdentity({
    env: () => ({
      ...sms(),
      CADRE_SMS_AUTHORIZATION: 'Bearer gateway',
      CADRE_SMTP_URL: mailServer.url,
      CADRE_MAIL_FROM: 'Registry <otp@registry.example>',
    }),
  });
  let shortLived;
  before(async () => {
    const times = {
      CADRE_OTP_SECONDS: '1',
      CADRE_OTP_LOCK_SECONDS: '1',
      CADRE_OTP_REQUEST_SECONDS: '1',
      CADRE_OTP_TRIES: '1',
    };
    shortLived = await startCadre(
      withIdentity({ ...sms(), ...times, CADRE_SMS_BODY: 'to=$to&text=$message' }),
    );
  });
  after(() => shortLived?.stop());

  const lastText = () => gateway.requests.at(-1).body;
  const lastOtp = () => /(?<=is |is%20|: )\d{6}/.exec(lastText())[0];
  const wrong = (otp) => String((Number(otp) + 1) % 1e6).padStart(6, '0');
  const onEither = (index) => ({ url: index % 2 ? shortLived.url : world.cadre.url });

  async function requestOtp(id, wire) {
    const transactionID = newTransaction();
    await answered(world.partner.otp(id, { transactionID, wire }));
    const otp = lastOtp();
    return {
      otp,
      use: (fields, given = otp, partner = world.partner) =>
        partner.auth(id, { otp: given }, { transactionID, ...fields }),
    };
  }

  it('go by SMTP and by the gateway, and the response masks the addresses', async () => {
    const uin = await world.people.register({ phone: '5550100123', email: 'ashadevi@example.org' });
    const masked = await answered(
      world.partner.otp(uin, { otpChannel: ['EMAIL', 'phone'], transactionID: 'abcDEF0123' }),
    );
    expect(masked).to.eql({ maskedMobile: 'XXXXXX0123', maskedEmail: 'XXhXXeXX@example.org' });
    const { path, headers, body } = gateway.requests.at(-1);
    const { to, raw } = mailServer.mails.at(-1);
    expect([path, headers.authorization, JSON.parse(body).to, to]).to.eql([
      '/send',
      'Bearer gateway',
      '5550100123',
      ['ashadevi@example.org'],
    ]);
    expect(raw).to.include('From: Registry <otp@registry.example>').and.include(lastOtp());
    await answered(world.partner.auth(uin, { otp: lastOtp() }, { transactionID: 'abcDEF0123' }));
  });

  it('go by the channel that is on record, whatever the kind of handle (eSignet 1991)', async () => {
    await world.people.register({ phone: null, email: 'mail@example.org', selectedHandles: ['email'] });
    const handle = 'mail@example.org@email';
    const sent = gateway.requests.length;
    expect(await answered(world.partner.otp(handle, { otpChannel: ['phone', 'email'] }))).to.eql({
      maskedMobile: null,
      maskedEmail: 'XXiX@example.org',
    });
    expect(codesIn(await failed(world.partner.otp(handle), 'OTA-002', /no phone/))).to.eql([
      'OTA-002',
      'MLC-014',
    ]);
    expect([mailServer.mails.at(-1).to, gateway.requests.length]).to.eql([['mail@example.org'], sent]);
  });

  it('need a channel that is named, known and set up, and a person of five or more', async () => {
    const uin = await world.people.register({ email: 'a@example.org' });
    await failed(world.partner.otp(uin, { otpChannel: [] }), 'OTA-008');
    await failed(world.partner.otp(uin, { otpChannel: ['pigeon'] }), 'MLC-009');
    await failed(world.partner.otp(uin, { otpChannel: ['email'], wire: { url: shortLived.url } }), 'OTA-009');
    await failed(
      world.partner.otp(await world.people.register({ dateOfBirth: secondsAgo(1e8).slice(0, 10) })),
      'MLC-011',
      /child/,
    );
    expect((await world.people.outbox()).message).to.match(/outbox is off/);
  });

  it('are not reported as sent when no service accepts them, and the log has no address', async () => {
    const uin = await world.people.register({ email: 'gone@example.org' });
    const both = { otpChannel: ['email', 'phone'] };
    expect((await answered(world.partner.otp(uin, both))).maskedEmail).to.equal(null);
    const { respond } = gateway;
    gateway.respond = () => [503, {}];
    await failed(world.partner.otp(uin, both), 'OTA-002', /did not accept/).finally(
      () => (gateway.respond = respond),
    );
    expect(JSON.stringify(world.cadre.logs)).to.include('"responseCode":550').and.not.include('gone@');
  });

  it('work once, even when sent at once to two instances', async () => {
    const { use } = await requestOtp(await world.people.register());
    const responses = await Promise.all([0, 1, 2, 3, 4, 5].map((index) => use({ wire: onEither(index) })));
    expect(responses.map(({ errorCode }) => errorCode).sort()).to.eql([
      ...Array(5).fill('IDA-OTA-012'),
      undefined,
    ]);
  });

  it('belong to one person, transaction, type of id and partner, and the newest replaces the rest', async () => {
    const uin = await world.people.register();
    const old = await requestOtp(uin);
    const { otp, use } = await requestOtp(uin);
    await failed(use({ transactionID: newTransaction() }), 'OTA-005');
    await failed(use({ individualId: await world.people.register() }), 'OTA-005');
    await failed(use({ individualId: await world.people.vid(uin) }), 'OTA-010');
    await failed(use({}, otp, await world.onboard()), 'OTA-011');
    await failed(old.use(), 'OTA-012');
    await failed(old.use({}, otp), 'OTA-012');
    for (const given of [wrong(otp), otp.slice(1), `${otp}0`]) await failed(use({}, given), 'OTA-004');
    await answered(use());
  });

  it('expire', async () => {
    const phone = newPhone();
    const { use } = await requestOtp(await world.people.register({ phone }), { url: shortLived.url });
    expect(new URLSearchParams(lastText()).get('to')).to.equal(phone);
    const sentBy = Date.now();
    await eventually(() => expect(Date.now() - sentBy).to.be.above(1000));
    await failed(use(), 'OTA-003');
  });

  it('are limited in number, also when requested concurrently, and on another instance', async () => {
    const uin = await world.people.register();
    const sent = gateway.requests.length;
    const responses = await Promise.all([1, 2, 3, 4, 5, 6].map(() => world.partner.otp(uin)));
    expect(responses.filter(({ errorCode }) => errorCode === 'IDA-OTA-001')).to.have.length(3);
    expect(gateway.requests.length - sent).to.equal(3);
    await eventually(() => requestOtp(uin, { url: shortLived.url }));
    await failed(world.partner.otp(await world.people.vid(uin)), 'OTA-001', /3 OTPs in 180 seconds/);
  });

  it('lock at the fifth wrong one, for sending and checking, on every instance', async () => {
    const uin = await world.people.register();
    const { otp, use } = await requestOtp(uin);
    const responses = await Promise.all([1, 2, 3, 4, 5, 6, 7].map(() => use({}, wrong(otp))));
    expect(responses.map((response) => codesIn(response).join()).sort()).to.eql([
      ...Array(4).fill('OTA-004'),
      ...Array(3).fill('OTA-013,OTA-007'),
    ]);
    await failed(use({ wire: { url: shortLived.url } }), 'OTA-013');
    expect(codesIn(await world.partner.otp(uin, { wire: { url: shortLived.url } }))).to.eql([
      'OTA-013',
      'OTA-006',
    ]);
  });

  it('work again when the lock has ended', async () => {
    const uin = await world.people.register();
    const { otp, use } = await requestOtp(uin);
    await failed(use({ wire: { url: shortLived.url } }, wrong(otp)), 'OTA-013');
    await answered((await eventually(() => requestOtp(uin))).use());
  });

  it("take their text from master data, in the person's language or one that it has (pre-registration 442)", async () => {
    const row = (id, language, type, text) =>
      `${id},${language},T,ida-auth-otp-${type}-template,txt,1,IDA,"${text}",TRUE`;
    await answered(
      world.master.import({
        'template_file_format.csv': 'lang_code,code,descr\neng,txt,Text',
        'template_type.csv':
          'lang_code,code,descr\neng,ida-auth-otp-sms-template,SMS\neng,ida-auth-otp-email-subject-template,Subject',
        'template.csv': [
          'id,lang_code,name,template_typ_code,file_format_code,module_id,module_name,file_txt,is_active',
          row(1, 'eng', 'sms', 'Dear $name, for $idvidType $idvid: $otp ($!unknown${validTime} min)'),
          row(1, 'hin', 'sms', '$name_hin जी: $otp'),
          row(2, 'eng', 'email-subject', 'OTP for $name_eng'),
          row(3, 'fra', 'sms', 'Votre code : $otp'),
        ].join('\n'),
      }),
    );
    const textFor = async (fields) => {
      const uin = await world.people.register({ email: 'a@example.org', ...fields });
      await answered(world.partner.otp(uin, { otpChannel: ['phone', 'email'] }));
      return JSON.parse(lastText()).message.replace(lastOtp(), 'OTP').replace(uin.slice(6), 'end');
    };
    expect(await textFor({ preferredLang: 'hin' })).to.equal('आशा कुमारी देवी जी: OTP');
    expect(mailServer.mails.at(-1).raw).to.include('Subject: OTP for Asha Kumari Devi');
    expect(await textFor({ preferredLang: 'fre' })).to.equal('Votre code : OTP');
    expect(await textFor({ fullName: [{ language: 'tam', value: '"$otp" $to' }] })).to.equal(
      'Dear "$otp" $to, for UIN XXXXXXend: OTP (3 min)',
    );
  });
});

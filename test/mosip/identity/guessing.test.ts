import { expect } from 'chai';
import { withCadre } from '../../support/cadre.js';
import { failed } from '../../support/ida-client.js';
import { BY_NAME, newPhone, useIdentity, withIdentity } from '../../support/identity.js';
import { answered } from '../../support/mosip.js';

describe('a partner that knows little about a person', () => {
  const world = useIdentity({ env: () => ({ CADRE_OTP_REQUESTS: '20' }) });
  let other;
  before(async () => (other = await world.onboard()));
  const wrong = ({ otp }) => ({ otp: String((Number(otp) + 1) % 1e6).padStart(6, '0') });

  it('gets no eKYC for an age, or for the number that it asks with', async () => {
    const phone = newPhone();
    await world.people.register({ phone, selectedHandles: ['phone'] });
    const handle = `${phone}@phone`;
    for (const demographics of [{ age: '0' }, { phoneNumber: phone }, { age: '0', phoneNumber: phone }])
      await failed(world.partner.kyc(handle, { demographics }), 'MPA-015', /proves nothing/);
    await answered(world.partner.auth(handle, { demographics: { age: '18' } }));
    await answered(world.partner.kyc(handle, BY_NAME));
  });

  it('needs more than demographics for eKYC if its policy says so', async () => {
    const strict = await world.onboard({ kycNeedsStrongFactor: true });
    const uin = await world.people.register();
    await failed(strict.kyc(uin, BY_NAME), 'MPA-015', /requires an OTP/);
    await answered(strict.auth(uin, BY_NAME));
    await answered(strict.kyc(uin, ...(await world.otpFor(uin, strict))));
  });

  it('gets no more guesses at an OTP by requesting a new one, and locks only itself out', async () => {
    const uin = await world.people.register();
    const pending = await world.otpFor(uin, other);
    for (const code of [...Array(4).fill('OTA-004'), 'OTA-013']) {
      const [right, fields] = await world.otpFor(uin);
      await failed(world.partner.auth(uin, wrong(right), fields), code);
    }
    await failed(world.partner.otp(uin), 'OTA-013');
    await answered(other.auth(uin, ...pending));
  });

  it('gets ten guesses at a birth date, on all instances together and whatever it gets right in between', async () => {
    const uin = await world.people.register();
    await withCadre(withIdentity(), async ({ url }) => {
      const guess = (day) =>
        world.partner.auth(
          uin,
          { demographics: { dob: `1990/10/${day}` } },
          day % 2 ? { wire: { url } } : {},
        );
      await Promise.all([10, 11, 12, 13, 14].map((day) => failed(guess(day), 'DEA-001')));
      await answered(world.partner.auth(uin, BY_NAME));
      const answers = await Promise.all([15, 16, 17, 18, 19, 20, 21, 22].map(guess));
      expect(answers.filter(({ errorCode }) => errorCode === 'IDA-DEA-001')).to.have.length(5);
    });
    const right = { demographics: { dob: '1990/11/25' } };
    await failed(world.partner.auth(uin, right), 'MLC-019', /locked/);
    await answered(other.auth(uin, right));
    await answered(world.partner.auth(uin, ...(await world.otpFor(uin))));
  });

  it('cannot use an OTP that went to a phone which has since been changed', async () => {
    const uin = await world.people.register();
    const sent = await world.otpFor(uin);
    await answered(world.people.change(uin, { phone: newPhone() }));
    await failed(world.partner.auth(uin, ...sent), 'OTA-012', /has been changed/);
  });
});

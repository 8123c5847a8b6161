import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { withAccounts } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { pythonWith } from '../../support/python.js';
import { scriptIn, walk } from '../../support/walks.js';

describe("MOSIP's own Python SDK", function () {
  this.timeout(400_000);
  const cadre = useCadre(withAccounts({ CADRE_SEED: 'sample' }));

  it('is onboarded as the manual describes, completes demographic auth, OTP auth and eKYC, and decrypts the response', async () => {
    const script = scriptIn('docs/integrators/mosip/identity.md', 'Trying it');
    const python = await pythonWith('mosip-auth-sdk', /mosip-auth-sdk==([\d.]+)/.exec(script)[1]);
    const stdout = await walk(
      cadre,
      scriptIn('docs/integrators/mosip/partners.md', 'Onboarding a partner') +
        script.replace(/^python3 -m venv .*$/m, ''),
      { PATH: join(python, 'bin') + delimiter + process.env.PATH },
    );
    expect(stdout).to.include('signed.pem: OK').and.include('"partnerName": "Riverside Nursing College"');
    const printed = (label) => JSON.parse(new RegExp(`^${label} (.*)`, 'm').exec(stdout)[1]);
    expect(printed('Right name')).to.equal(true);
    expect(printed('Wrong name')).to.equal('IDA-DEA-001');
    expect(printed('OTP')).to.equal(true);
    const kyc = printed('eKYC');
    expect(kyc)
      .to.include({ name_eng: 'Asha Devi', name_hin: 'आशा देवी' })
      .and.not.to.have.any.keys('dob', 'phoneNumber');
    expect([kyc.position_hin.code, kyc.position_hin.language, kyc.competencies[0].level]).to.eql([
      'CH-P1',
      'hi',
      2,
    ]);
  });
});

import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useAccounts } from '../support/accounts.js';
import { scriptIn, walk } from '../support/walks.js';

describe("the partners' manual", () => {
  const cadre = useAccounts();

  it('onboards a partner with curl and openssl, as it is written', async () => {
    const { stdout, folder } = await walk(cadre, scriptIn('docs/partners.md', 'Onboarding a partner'));
    expect(stdout).to.include('signed.pem: OK');
    expect(JSON.parse(stdout.slice(stdout.lastIndexOf('\n{')))).to.include({
      policyName: 'Admissions',
      partnerName: 'Riverside Nursing College',
      certificateData: readFileSync(`${folder}/signed.pem`, 'utf8').slice(0, -1),
    });
  });
});

import { expect } from 'chai';
import { downloadOf, expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { certificate } from '../support/certificates.js';
import { answered } from '../support/mosip.js';
import { POLICIES, usePartners } from '../support/partners.js';

describe("the console's partner pages", () => {
  const pm = usePartners();
  const open = useBrowser(pm.cadre);

  it('take a partner from a new policy to its key and certificate', async () => {
    const group = await pm.group('Health');
    const root = await certificate('Root');
    await answered(pm.trust(root));
    await pm.enrolled(await pm.partner(group, { partnerId: 'college', organizationName: '<b>College</b>' }));

    const admin = await open('/', { as: 'admin' });
    const dialog = admin.getByRole('dialog');
    await press(admin, 'More');
    await admin.getByRole('menuitem', { name: 'Partners' }).click();
    await admin.getByRole('tab', { name: 'Policies' }).click();
    await press(admin, 'Add a policy');
    await dialog.getByLabel(/^Name/).fill('Admissions');
    await dialog.getByLabel(/^Description/).fill('For new students');
    await dialog.getByLabel('Iris').selectOption('required');
    await dialog.getByLabel('eKYC', { exact: true }).check();
    await dialog.getByLabel('competencies').check();
    await dialog.getByLabel('Languages of eKYC').fill('eng, HIN');
    await expectAccessible(admin);
    await press(dialog, 'Save');
    await sees(admin, 'bio IRIS, kyc');
    expect((await answered(pm.get(POLICIES)))[0].policies).to.eql({
      authTokenType: 'partner',
      allowedAuthTypes: [
        { authType: 'bio', authSubType: 'IRIS', mandatory: true },
        { authType: 'kyc', mandatory: false },
      ],
      allowedKycAttributes: [{ attributeName: 'competencies' }],
      kycLanguages: ['eng', 'hin'],
    });

    const partner = await open('/partners', { as: 'college' });
    await press(partner, 'Request a key');
    await partner.getByLabel('What it is for').fill('Enrolment');
    await press(partner, 'Send');
    await sees(partner, 'In progress');

    await admin.getByRole('tab', { name: 'Requests' }).click();
    await sees(admin, '<b>College</b> (college) · Admissions');
    await press(admin, 'Approve');
    await press(dialog, 'Approve');
    await sees(admin, 'Nothing is waiting');

    await partner.reload();
    await press(partner, 'Show the key');
    await sees(partner, (await answered(pm.get('/partners/college/apikey/request')))[0].partnerApiKey);
    await press(partner, 'Upload');
    const buffer = Buffer.from((await certificate('College', { issuer: root })).pem);
    await partner
      .getByLabel('Certificate file')
      .setInputFiles({ name: 'c.pem', mimeType: 'text/plain', buffer });
    await sees(partner, 'BEGIN CERTIFICATE');
    await press(partner.getByRole('dialog'), 'Upload');
    await sees(partner, 'CN=College');
    const { bytes } = await downloadOf(partner, press(partner, 'Download partner-signed.pem'));
    expect(String(bytes)).to.equal((await answered(pm.get('/partners/college/certificate'))).certificateData);
    await expectAccessible(partner);
  });
});

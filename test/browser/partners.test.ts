import { expect } from 'chai';
import { passwordOf } from '../support/accounts.js';
import { downloadOf, expectAccessible, goTo, press, sees, useBrowser } from '../support/browser.js';
import { certificate } from '../support/certificates.js';
import { ok } from '../support/checks.js';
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
    await goTo(admin, 'Partners');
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
      kycNeedsStrongFactor: true,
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

describe("the console's partner pages, on an empty registry", () => {
  const pm = usePartners();
  const open = useBrowser(pm.cadre);
  const contactOf = (name) => ({
    Organisation: name,
    Phone: '+91 11 5550 0100',
    Email: `${name.toLowerCase()}@example.org`,
    Address: '1 Mill Road',
  });
  async function fillIn(page, button, values, action = 'Save') {
    const dialog = page.getByRole('dialog');
    await press(page.getByRole('main'), button);
    for (const [label, value] of Object.entries(values)) {
      const input = dialog.getByLabel(new RegExp(`^${label}`)).first();
      if (value.pem) {
        await input.setInputFiles({ name: 'c.pem', mimeType: 'text/plain', buffer: Buffer.from(value.pem) });
        await sees(dialog, 'BEGIN CERTIFICATE');
      } else await (value === true ? input.check() : input.fill(value));
    }
    await press(dialog, action);
    await dialog.waitFor({ state: 'hidden' });
  }

  it('lead from nothing to a key that works', async () => {
    const root = await certificate('Root');
    const page = await open('/partners', { as: 'admin' });
    await fillIn(page, 'Add a policy group', { Name: 'Health', Description: 'The ministry' });
    await fillIn(page, 'Add a policy', { Name: 'Admissions', Description: 'For students', eKYC: true });
    await fillIn(page, 'Add a provider', contactOf('Datacentre'));
    await fillIn(page, 'Trust an authority', { 'Certificate file': root }, 'Upload');
    await fillIn(page, 'Add a partner', {
      ...contactOf('College'),
      'User name': 'college',
      Password: passwordOf('college'),
    });
    const own = await certificate('College', { issuer: root });
    await fillIn(page, 'Upload its certificate', { 'Certificate file': own }, 'Upload');
    await fillIn(page, 'Link a provider', {});
    await fillIn(page, 'Issue a key', { 'What it is for': 'Enrolment' });
    await sees(page, 'The partner college is ready');
    await expectAccessible(page);

    const [{ partnerApiKey }] = await answered(
      (await pm.as('college')).get('/partners/college/apikey/request'),
    );
    const [{ licenseKey }] = await answered(pm.get('/misps'));
    await answered(pm.get(`/partners/college/apikey/${partnerApiKey}/misp/${licenseKey}/validate`));
  });

  it('let a partner register itself, and an administrator delete it', async () => {
    const page = await open('/');
    await press(page.getByRole('banner'), 'Sign in');
    await page.getByRole('link', { name: 'Register as a partner' }).click();
    const account = { 'Policy group': 'health', 'User name': 'clinic', Password: passwordOf('clinic') };
    await fillIn(page, 'Register as a partner', { ...contactOf('Clinic'), ...account });
    await sees(page, 'Your user name is clinic');
    await ok(pm.cadre.login('clinic', passwordOf('clinic')));

    const admin = await open('/partners?tab=partnerList', { as: 'admin' });
    const row = admin.getByRole('listitem').filter({ hasText: 'Clinic' });
    await press(row, 'Delete');
    await press(admin.getByRole('dialog'), 'Delete');
    await row.waitFor({ state: 'hidden' });
    expect((await pm.cadre.login('clinic', passwordOf('clinic'))).status).to.equal(401);
  });
});

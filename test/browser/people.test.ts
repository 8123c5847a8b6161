import { expect } from 'chai';
import { newUser } from '../support/accounts.js';
import { downloadOf, expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { ok } from '../support/checks.js';
import { pair, variant } from '../support/framework.js';
import { BY_NAME, NAME, useIdentity } from '../support/identity.js';
import { SMALL_COUNTRY } from '../support/masterdata.js';
import { answered } from '../support/mosip.js';

describe("the console's People page", () => {
  const world = useIdentity();
  const open = useBrowser(world.cadre);

  it('finds a person by a handle, with their history and their gap, and keeps the id out of the URL', async () => {
    const { cadre, people, partner } = world;
    for (const code of ['P1', 'P2', 'R1', 'A1', 'C1']) await ok(cadre.create(variant(code)));
    await ok(cadre.map([pair('P2', 'R1'), pair('R1', 'A1'), pair('A1', 'C1')]));
    const uin = await people.register(
      { staffId: 'S-1', postalCode: '<b>1</b>', selectedHandles: ['staffId'] },
      { position: 'P1' },
    );
    await partner.auth(uin, BY_NAME);
    await partner.auth(uin, { demographics: { age: '99' } });
    await newUser(cadre, 'clerk', 'REGISTRAR');

    const page = await open('/people', { as: 'clerk' });
    const find = (id) =>
      page
        .getByLabel('Name, phone')
        .fill(id)
        .then(() => press(page, 'Find'));
    await find('S-2');
    await sees(page, 'Nobody matches');
    await find('S-1');
    for (const text of [NAME.hin, uin, '<b>1</b>', 'IDA-DEA-001']) await sees(page, text);
    expect(await page.locator('.rows .tag').allTextContents()).to.eql(['Failed', 'Succeeded']);
    await expectAccessible(page);

    await page.getByRole('tab', { name: 'Gap to a position' }).click();
    await sees(page, 'They have all');
    await page.getByRole('tabpanel').getByRole('combobox').fill('P2');
    await page.getByRole('option', { name: /P2 in en/ }).click();
    await sees(page, 'They fall short in one competency.');
    await sees(page.getByRole('region', { name: 'New to learn' }), 'C1 in en');
    expect(page.url()).to.equal(`${cadre.url}/people`);
  });

  it('registers a person with a position and a centre, records a level, and shows a fault at its field', async () => {
    await answered(world.master.import(SMALL_COUNTRY));
    const page = await open('/people', { as: 'clerk' });
    const dialog = page.getByRole('dialog');
    await press(page, 'Register a person');
    await dialog.getByLabel('Full name (English)').fill('Meena Rao');
    await dialog.getByLabel('Staff').fill('S-1');
    await dialog.getByRole('combobox', { name: 'Position' }).fill('P2');
    await page.getByRole('option', { name: /P2 in en/ }).click();
    await dialog.getByRole('combobox', { name: 'Centre' }).click();
    await page.getByRole('option', { name: 'Town hall' }).click();
    await press(dialog, 'Save');
    await sees(dialog, 'another person');
    expect(await dialog.getByLabel('Staff').getAttribute('aria-invalid')).to.equal('true');
    await expectAccessible(page);
    await dialog.getByLabel('Staff').fill('S-9');
    await press(dialog, 'Save');

    await press(page, 'Record levels');
    await dialog.getByLabel('C1 in en').selectOption('0');
    await press(dialog, 'Save');
    await dialog.waitFor({ state: 'hidden' });
    await press(page, 'Edit');
    await dialog.getByLabel('Phone').fill('5550100777');
    await press(dialog, 'Save');
    await sees(page.getByRole('main'), '5550100777');
    const { position, centre, competencies } = await answered(world.people.read('S-9'));
    expect([position.code, centre.code, competencies[0].code]).to.eql(['P2', 'C1', 'C1']);
  });

  it('imports a staff list, lists it by centre, and shows where skills are short', async () => {
    const rows = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => `Worker ${n},W-${n},P2,${n < 4 ? 'C1,C1' : 'C2,'}`);
    const buffer = Buffer.from(['fullName,staffId,position,centre,competencies', ...rows].join('\n'));
    const page = await open('/people?centre=C2', { as: 'clerk' });
    await press(page, 'Import a sheet');
    await page
      .getByLabel('CSV or Excel files')
      .setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer });
    await sees(page.getByRole('dialog'), 'New: 9.');
    await press(page.getByRole('dialog'), 'Import');
    await sees(page.getByRole('main'), 'Worker 8');
    expect(await page.getByText(/^Worker \d/).count()).to.equal(5);

    await page.goto('/coverage?position=P2');
    await press(page, 'East');
    await page.getByRole('columnheader', { name: 'Town' }).waitFor();
    const cells = await page.getByRole('row', { name: 'C1 in en' }).getByRole('cell').allTextContents();
    expect(cells).to.eql(['50%', '0%', '100%']);
    await expectAccessible(page);
    const { bytes } = await downloadOf(page, press(page, 'Save as a sheet'));
    expect(String(bytes)).to.include('TOWN,Town,5,5');
  });
});

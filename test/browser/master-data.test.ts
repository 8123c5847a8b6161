import { expect } from 'chai';
import { expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { eventually } from '../support/checks.js';
import { useMasterData } from '../support/masterdata.js';
import { answered } from '../support/mosip.js';

describe("the console's master data", () => {
  const master = useMasterData();
  const open = useBrowser(master.cadre);

  it('adds a place in the tree, translates it, and edits and deletes in the table', async () => {
    await master.as('keeper', 'GLOBAL_ADMIN');
    const page = await open('/master-data', { as: 'keeper' });
    const dialog = page.getByRole('dialog');
    const choose = async (select, name) => {
      await select.click();
      await page.getByRole('option', { name, exact: true }).click();
    };
    await press(page, 'Add below East');
    await dialog.getByLabel('Name *').fill('Town');
    await eventually(async () =>
      expect(await dialog.getByLabel('Name of its level').inputValue()).to.equal('City'),
    );
    await press(dialog, 'Save');
    await sees(dialog, 'on the same level is called "Town" too');
    expect(await dialog.getByLabel('Name *').getAttribute('aria-invalid')).to.equal('true');
    await expectAccessible(page);
    await dialog.getByLabel('Name *').fill('<b>Mill</b>');
    await press(dialog, 'Save');
    await sees(page, 'It stays inactive until it has every required language');

    expect(await page.getByRole('main').textContent()).not.to.match(/[\da-f]{8}-[\da-f]{4}/);

    await press(page, '<b>Mill</b>');
    await choose(dialog.getByLabel('Language'), 'French (to be added)');
    await dialog.getByLabel('Name *').fill('Moulin');
    await dialog.getByLabel('Name of its level').fill('Ville');
    await dialog.getByLabel('Active').check();
    await press(dialog, 'Save');
    await dialog.waitFor({ state: 'hidden' });
    expect((await master.rows('/locations', { name: 'Moulin' }, 'fra'))[0]).to.include({
      parentLocCode: 'EAST',
      hierarchyLevel: 2,
      isActive: true,
      createdBy: 'keeper',
    });

    await choose(page.getByRole('combobox', { name: 'Kind of record' }), 'Centre');
    await sees(page.getByRole('row', { name: 'Dock' }), 'Ordinary');
    await press(page, 'Dock');
    await dialog.getByRole('combobox', { name: 'Location' }).fill('tow');
    await page.getByRole('option', { name: 'Town TOWN' }).click();
    await press(dialog, 'Save');
    await dialog.waitFor({ state: 'hidden' });
    expect(
      (await answered(master.get('/registrationcenters/C2/fra'))).registrationCenters[0].locationCode,
    ).to.equal('TOWN');
    await page.getByRole('textbox', { name: 'Filter', exact: true }).fill('hall');
    await page.getByRole('button', { name: 'Dock' }).waitFor({ state: 'hidden' });
    await expectAccessible(page);
    await press(page, 'Town hall');
    await press(dialog, 'Delete');
    await press(page.getByRole('dialog', { name: 'Delete Town hall?' }), 'Delete');
    await sees(page, 'Nothing here');
  });
});

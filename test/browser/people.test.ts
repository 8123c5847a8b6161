import { expect } from 'chai';
import { newUser } from '../support/accounts.js';
import { expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { ok } from '../support/checks.js';
import { pair, variant } from '../support/framework.js';
import { BY_NAME, NAME, useIdentity } from '../support/identity.js';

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
        .getByLabel('UIN, VID')
        .fill(id)
        .then(() => press(page, 'Find'));
    await find('S-2');
    await sees(page, 'Nobody has that id');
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
});

import { expect } from 'chai';
import { passwordOf, signedIn, useAccounts } from '../support/accounts.js';
import { expectAccessible, press, sees, signIn, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { variant } from '../support/framework.js';

describe('the console, when reading needs an account', () => {
  const cadre = useAccounts({ CADRE_PUBLIC_READS: 'false' });
  const open = useBrowser(cadre);
  const menuOf = (page) => page.getByRole('navigation').getByRole('link').allTextContents();
  const tokenOf = (page) => page.evaluate(() => sessionStorage.getItem('TOKEN'));

  before(() => ok(cadre.create(variant('P1'))));

  it('signs an administrator in, who adds a reader', async () => {
    const page = await open('/');
    await sees(page, 'Sign in to see this');
    await press(page.getByRole('main'), 'Sign in');
    await signIn(page, 'admin', 'not the password');
    await page.getByRole('dialog').getByRole('alert').waitFor();
    await expectAccessible(page);
    await signIn(page, 'admin');
    await sees(page.locator('.graph'), 'P1 in en');

    await press(page, 'More');
    await page.getByRole('menuitem', { name: 'Users' }).click();
    await press(page, 'Add a user');
    await page.getByLabel('User name').fill('reader');
    await page.getByLabel('Password *').fill(passwordOf('reader'));
    await press(page, 'Save');
    await page.getByRole('listitem').filter({ hasText: 'reader' }).waitFor();
    await expectAccessible(page);
    expect((await (await signedIn(cadre, 'reader')).me()).result.roles).to.eql(['READER']);
  });

  it('hides from a reader what they may not do, and the server still refuses it', async () => {
    const page = await open('/import', { as: 'reader' });
    await sees(page, 'Your account may not use this page');
    expect(await menuOf(page)).to.eql([
      'Explore',
      'Catalogue',
      'Proposals',
      'Compare',
      'Matrix',
      'Quality',
      'Changes',
      'Releases',
    ]);
    await page.route('**/v1/auth/me', (route) => route.abort());
    await page.evaluate(() => sessionStorage.setItem('UserDetails', '{"username":"reader","role":"ADMIN"}'));
    await page.goto('/users');
    await sees(page, 'This needs the role ADMIN');
  });

  it('stores each renewed token, and keeps an unsaved edit when the session ends', async () => {
    const page = await open('/entity?code=P1', { as: 'admin' });
    const first = await tokenOf(page);
    await page.getByLabel('Name *').fill('Nurse');
    await eventually(async () => {
      await page.getByLabel('Search the framework').fill(String(Math.random()));
      await page.waitForResponse('**/search');
      expect(await tokenOf(page))
        .to.match(/^Bearer /)
        .and.not.equal(first);
    });
    await ok(cadre.nobody.send('POST', '/v1/auth/logout', { headers: { authorization: first } }));
    await press(page, 'Save');
    await sees(page, 'Your session has ended');
    await signIn(page, 'admin');
    await press(page, 'Save');
    await page.getByRole('heading', { name: 'Nurse' }).waitFor();

    const last = await tokenOf(page);
    await press(page, 'Account of admin');
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await sees(page, 'Sign in to see this');
    expect([
      await page.evaluate(() => sessionStorage.length),
      (await cadre.as(last.slice(7)).me()).status,
    ]).to.eql([0, 401]);
  });

  it("is served under a strict content security policy, and does not shadow the API's routes", async () => {
    const asBrowser = (path) => fetch(cadre.url + path, { headers: { accept: 'text/html' } });
    const policies = await Promise.all(
      ['/', '/catalogue'].map(async (path) => (await asBrowser(path)).headers.get('content-security-policy')),
    );
    expect(policies[0])
      .to.match(/^default-src 'none'; script-src 'self';/)
      .and.not.match(/unsafe/)
      .and.not.equal(policies[1]);
    expect([(await asBrowser('/metrics')).status, (await fetch(`${cadre.url}/catalogue`)).status]).to.eql([
      401, 404,
    ]);
  });
});

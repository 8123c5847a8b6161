import { expect } from 'chai';
import { withAccounts } from '../support/accounts.js';
import { expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { useCadre } from '../support/cadre.js';
import { eventually, ok } from '../support/checks.js';
import { startProvider } from '../support/identity-provider.js';

describe('the console, with an identity provider', () => {
  let provider;
  const cadre = useCadre(async () => {
    provider = await startProvider();
    return withAccounts({
      CADRE_AUTH: 'oidc',
      CADRE_OIDC_ISSUER: provider.issuer,
      CADRE_OIDC_AUDIENCE: 'cadre',
      CADRE_OIDC_CLIENT_ID: 'console',
    });
  });
  const open = useBrowser(cadre, () => provider.issuer);
  before(() => provider.addConsole(cadre.url));
  after(() => provider.stop());

  const EDITOR = { preferred_username: 'priya', realm_access: { roles: ['EDITOR'] } };
  const tokenOf = (page) => page.evaluate(() => sessionStorage.getItem('TOKEN'));
  async function signInAt(path, claims) {
    provider.setClaims(claims);
    const page = await open(path);
    await press(page.getByRole('banner'), 'Sign in');
    await sees(page, 'or a Cadre account');
    await expectAccessible(page);
    const [request] = await Promise.all([
      page.waitForRequest(`${provider.issuer}/auth?*`),
      press(page, "Use your organisation's account"),
    ]);
    expect(request.url()).to.include('response_type=code').and.include('code_challenge_method=S256');
    return page;
  }

  it('signs in with a code and PKCE, returns to the page, renews the token after a reload, and signs out', async () => {
    const page = await signInAt('/changes?by=someone', EDITOR);
    await page.getByRole('button', { name: 'Account of priya' }).waitFor();
    expect(page.url()).to.equal(`${cadre.url}/changes?by=someone`);
    await page.reload();
    const first = await tokenOf(page);
    await eventually(async () => expect(await tokenOf(page)).not.to.equal(first));
    expect((await ok(cadre.as((await tokenOf(page)).slice(7)).me())).result.roles).to.eql(['EDITOR']);

    await press(page, 'Account of priya');
    expect(await page.getByRole('menuitem').allTextContents()).to.eql(['Sign out']);
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.waitForURL(`${provider.issuer}/session/end?*`);
    await page.goto('/');
    expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.to.match(/token/i);
  });

  it('says why Cadre refuses the token', async () => {
    const page = await signInAt('/', { ...EDITOR, aud: 'other' });
    await sees(page.getByRole('dialog'), "The token's aud claim");
    expect(await tokenOf(page)).to.equal(null);
  });
});

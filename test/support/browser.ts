import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { passwordOf } from './accounts.js';

function chromiumPath() {
  const onPath = ['chromium', 'google-chrome', 'chromium-browser'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const path =
    process.env.CHROMIUM ??
    [...onPath, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find(existsSync);
  if (!path)
    throw new Error('These tests need Chromium or Chrome. Install one, or give its path as CHROMIUM.');
  return path;
}

/**
 * Returns `open(path, options)`, which opens a page in a new context of a real Chromium. Each test then also fails
 * on an uncaught error, a violation of the content security policy, or a request to any other host.
 */
export function useBrowser(cadre, otherOrigin = () => undefined) {
  let browser;
  let problems = [];
  before(
    async () =>
      (browser = await chromium.launch({
        executablePath: chromiumPath(),
        args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
      })),
  );
  after(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = problems;
    problems = [];
    expect(seen).to.eql([]);
  });

  return async function open(path, { as, ...options } = {}) {
    const context = await browser.newContext({
      baseURL: cadre.url,
      viewport: { width: 1400, height: 900 },
      reducedMotion: 'reduce',
      ...options,
    });
    context.on(
      'request',
      (request) =>
        [cadre.url, otherOrigin()].includes(new URL(request.url()).origin) ||
        problems.push(`A request to ${request.url()}`),
    );
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
    );
    await page.goto(path);
    if (as) {
      await page.getByRole('banner').getByRole('button', { name: 'Sign in' }).click();
      await signIn(page, as);
    }
    return page;
  };
}

export async function signIn(page, username, password = passwordOf(username)) {
  await page.getByLabel('User name').fill(username);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.keyboard.press('Enter');
  if (password === passwordOf(username)) await page.getByRole('dialog').waitFor({ state: 'hidden' });
}

export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

/** Follows an entry of the main menu, which may be under "More". */
export async function goTo(page, name) {
  const menu = page.getByRole('navigation', { name: 'Main menu' });
  const link = menu.getByRole('link', { name });
  if (await link.isVisible()) return link.click();
  await press(menu, 'More');
  await page.getByRole('menuitem', { name }).click();
}

export const sees = (within, text) => within.getByText(text).first().waitFor();

export async function expectAccessible(page) {
  await page.waitForFunction(() => !globalThis.document.querySelector('[aria-busy=true]'));
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    page.url(),
  ).to.eql([]);
}

export async function downloadOf(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action]);
  return {
    name: download.suggestedFilename(),
    bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
  };
}

import { expect } from 'chai';
import { useAccounts } from '../support/accounts.js';
import { downloadOf, expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { csv, variant } from '../support/framework.js';

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

describe('the console, for an anonymous visitor', () => {
  const cadre = useAccounts({ CADRE_SEED: 'sample' });
  const open = useBrowser(cadre);
  const node = (page, code) => page.locator(`.node[data-code="${code}"]`);
  const codesOf = (nodes) => nodes.evaluateAll((all) => all.map(({ dataset }) => dataset.code));

  it('opens on a graph, highlights the paths through a node, and keeps that state in the URL', async () => {
    const page = await open('/');
    await node(page, 'CH-C1').getByRole('button').click();
    await sees(page.getByRole('complementary'), 'Used by 4 positions');
    const highlighted = ['CH-P1', 'CH-R1', 'CH-A1', 'CH-A2', 'CH-A3', 'CH-A4', 'CH-C1'];
    expect(await codesOf(page.locator('.node[data-state=highlighted]'))).to.eql(highlighted);
    expect(await page.locator('.edge-label text').allTextContents()).to.eql(['L1–2', 'L2–3', 'L3', 'L2']);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Language of the framework' }).click();
    await page.getByRole('menuitem', { name: 'हिन्दी' }).click();
    await sees(node(page, 'CH-C1'), 'पारस्परिक संवाद');
    await page.reload();
    await sees(node(page, 'CH-C1'), 'पारस्परिक संवाद');
    expect([
      await codesOf(page.locator('.node[data-state=highlighted]')),
      await codesOf(page.locator('.node:has(.fallback)')),
    ]).to.eql([highlighted, ['CH-C23']]);

    const { name, bytes } = await downloadOf(page, press(page, 'Save as an image'));
    expect([name, bytes.subarray(1, 4).toString(), bytes.readUInt32BE(16)]).to.eql([
      'CH-P1.png',
      'PNG',
      3000,
    ]);
  });

  it('shows the same hierarchy as a tree with keyboard navigation', async () => {
    const page = await open('/?view=tree');
    await page.getByRole('treeitem').first().focus();
    const codeAfter = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return page.locator(':focus .code').textContent();
    };
    expect(await codeAfter('ArrowDown', 'ArrowLeft', 'ArrowDown')).to.equal('CH-R2');
    expect(await codeAfter('ArrowUp', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter')).to.equal('CH-C1');
    await sees(page.getByRole('complementary'), 'Interpersonal communication');
    expect([await codeAfter('ArrowLeft'), await codeAfter('n'), await codeAfter('Home')]).to.eql([
      'CH-A1',
      'CH-R4',
      'CH-P1',
    ]);
    await expectAccessible(page);
  });

  it('searches from anywhere, tolerates a typo, highlights the match, and shows it in the graph', async () => {
    const page = await open('/quality');
    await sees(page, 'Translation coverage');
    await page.keyboard.press('/');
    await page.keyboard.type('partogrph');
    await eventually(async () =>
      expect(await page.getByRole('option').first().locator('mark').allTextContents()).to.eql(['partograph']),
    );
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await node(page, 'CH-A9').getByRole('button', { pressed: true }).waitFor();
    expect(new URL(page.url()).search).to.equal('?root=CH-P2&node=CH-A9&open=CH-A9');
  });

  it('charts the gaps between two positions', async () => {
    const page = await open('/compare?from=CH-P1');
    await page.getByLabel('Target position').fill('midwif');
    await page.getByRole('option', { name: 'Auxiliary Nurse Midwife' }).click();
    const { higher } = (await cadre.get('compare', { from: 'CH-P1', to: 'CH-P2' })).result;
    const bars = page.getByRole('region', { name: 'Needed at a higher level' }).getByRole('img');
    await eventually(async () =>
      expect(
        await bars.evaluateAll((all) => all.map((bar) => bar.querySelectorAll('[data-step=gap]').length)),
      ).to.eql(
        higher
          .map(({ fromLevel, toLevel }) => toLevel - fromLevel)
          .sort()
          .reverse(),
      ),
    );
    await expectAccessible(page);
  });

  it('fits a phone, in dark mode and in Hindi, with its own fonts', async () => {
    const page = await open('/?lang=ta', {
      viewport: { width: 360, height: 740 },
      colorScheme: 'dark',
      locale: 'hi-IN',
    });
    await sees(page.getByRole('tree'), 'சமூக சுகாதாரப் பணியாளர்');
    const fonts = await page.evaluate(async () =>
      [...(await globalThis.document.fonts.ready)].flatMap(({ status, family }) =>
        status === 'loaded' ? family : [],
      ),
    );
    expect(fonts.join()).to.match(/Devanagari.*Tamil/);
    for (const name of ['सूची', 'गुणवत्ता', 'तुलना']) {
      await expectAccessible(page);
      await press(page, 'मुख्य मेन्यू');
      await page.getByRole('link', { name, exact: true }).click();
      await page.getByRole('dialog').waitFor({ state: 'hidden' });
      await page.getByRole('heading', { level: 1, name }).waitFor();
      await page.locator('main .entity-link').first().waitFor();
      expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth), name).to.equal(360);
    }
  });

  it('keeps markup as text, and Arabic right to left', async () => {
    await ok(cadre.create(variant('P%25&<i>', 'en', { name: MARKUP, description: MARKUP })));
    await ok(cadre.create(variant('P%25&<i>', 'ar', { name: 'ممرضة (متخصصة)' })));
    const code = encodeURIComponent('P%25&<i>');
    const page = await open(`/?root=${code}&node=${code}`);
    await sees(page.locator('.details .prose'), MARKUP);
    await page.getByRole('link', { name: 'Open' }).click();
    await page.getByText('Arabic').click();
    const name = page.getByLabel('Name', { exact: true });
    await eventually(async () => expect(await name.inputValue()).to.equal('ممرضة (متخصصة)'));
    expect([await name.evaluate((input) => input.matches(':dir(rtl)')), await name.isEditable()]).to.eql([
      true,
      false,
    ]);
    expect([await page.title(), await page.locator('main img, main b').count()]).to.eql([
      `${MARKUP} · Cadre`,
      0,
    ]);
  });

  it('opens a large tree collapsed, expands on demand, and renders only the nodes near the viewport', async () => {
    const roles = Array.from({ length: 150 }, (_, number) => `R${number}`);
    const rows = ['P9', 'A0', 'A1', ...roles].map((code) => ({
      entity_type: variant(code).entityType,
      code,
      name: code,
    }));
    const links = roles.flatMap((role, number) => [`P9,${role}`, `${role},A${number % 2}`]);
    await ok(
      cadre.import(
        { 'e.csv': csv(rows), 'm.csv': ['parent_entity_code,child_entity_code', ...links].join('\n') },
        { language: 'en' },
      ),
    );
    const page = await open('/?root=P9');
    await node(page, 'A0').waitFor();
    expect([await node(page, 'A1').count(), await node(page, 'R149').count()]).to.eql([0, 0]);
    await press(page, '1 under R1');
    await press(page, '1 under R2');
    await node(page, 'A1').waitFor();
    expect(await node(page, 'A0').count(), 'a shared node').to.equal(1);
    await page.locator('.graph').evaluate((graph) => graph.scrollTo(0, graph.scrollHeight));
    await node(page, 'R149').waitFor();
  });

  it('says what is wrong when there is nothing to show', async () => {
    const page = await open('/?root=NOPE');
    await sees(page, 'There is no entity with the code "NOPE"');
    await page.route('**/v1/entity/search', (route) => route.abort());
    await page.getByRole('link', { name: 'Catalogue' }).click();
    await sees(page, 'Cadre is not responding');
    await page.unroute('**/v1/entity/search');
    await press(page, 'Try again');
    await page.getByRole('table').waitFor();
    await page.goto('/nowhere');
    await sees(page, 'There is no such page');
  });

  it('serves GraphiQL, which runs an example without contacting another host', async () => {
    const page = await open('/graphql');
    await sees(page, 'with fallback');
    await page.locator('.graphiql-execute-button').click();
    await sees(page.locator('.result-window'), 'CH-P1');
  });
});

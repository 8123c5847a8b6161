import { expect } from 'chai';
import { newUser, useAccounts } from '../support/accounts.js';
import { downloadOf, expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { csv, pair, typeOf } from '../support/framework.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/** A position of 18 roles, 135 activities and 70 competencies, with names of up to 280 characters. */
async function loadLargePosition(cadre) {
  const pairs = [
    ...range(18).map((role) => pair('P1', `R${role}`)),
    pair('P2', 'R0'),
    ...range(135).map((activity) => pair(`R${activity % 18}`, `A${activity}`)),
    ...range(135).flatMap((activity) =>
      [0, 23, 47].map((step) =>
        pair(`A${activity}`, `C${(activity + step) % 70}`, [1 + ((activity + step) % 5)]),
      ),
    ),
  ];
  const codes = new Set(pairs.flatMap((each) => [each.parentEntityCode, each.childEntityCode]));
  const words = 'records the care that is given on the ward ';
  const rows = [...codes].map((code, index) => ({
    entity_type: typeOf(code),
    code,
    name: `${code} ${words.repeat(code[0] === 'A' ? 1 + (index % 7) : 1)}`.slice(0, 280).trim(),
  }));
  await ok(cadre.upload(csv(rows), { language: 'en' }));
  await ok(cadre.map(pairs));
}

describe('a position of real size, in the console', () => {
  const cadre = useAccounts();
  const open = useBrowser(cadre);
  before(() => loadLargePosition(cadre));

  const selectedIn = (page) => new URL(page.url()).searchParams.get('node');
  const codesInSight = (page) =>
    page.locator('.graph').evaluate((graph) => {
      const frame = graph.getBoundingClientRect();
      return [...graph.querySelectorAll('.node')].flatMap((node) => {
        const { left, right, top, bottom } = node.getBoundingClientRect();
        const isInside =
          left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
        return isInside ? node.dataset.code : [];
      });
    });
  async function expectWithNeighbours(page, code) {
    const { parents, children } = (await cadre.get(`items/${code}`)).result;
    const codes = [...parents, ...children]
      .map(({ entityCode }) => entityCode)
      .filter((each) => each !== 'P2');
    await eventually(async () => expect(await codesInSight(page)).to.include.members([code, ...codes]));
  }

  it('shows what is found together with its neighbours, as the arrow keys move on', async () => {
    const page = await open('/?root=P1&all=1');
    await page.getByPlaceholder('Find in this graph').fill('a134');
    await page.getByRole('option', { name: 'A134' }).click();
    await expectWithNeighbours(page, 'A134');
    await sees(page.getByRole('list', { name: 'Competencies' }), 'Level 5');
    await expectAccessible(page);

    await page.locator('.node-name[aria-pressed=true]').focus();
    const visited = [];
    for (const key of ['ArrowRight', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft']) {
      await page.keyboard.press(key);
      await eventually(() => expect(selectedIn(page)).not.to.equal(visited.at(-1) ?? 'A134'));
      visited.push(selectedIn(page));
      await expectWithNeighbours(page, visited.at(-1));
    }
    expect(visited.join(' ')).to.match(/^C\d+ A134 R8 P1$/);
  });

  it('does so on a phone too', async () => {
    const page = await open('/?root=P1&view=graph&node=A100', { viewport: { width: 390, height: 844 } });
    await expectWithNeighbours(page, 'A100');
  });

  it('fits the whole on the screen, filters it by level, and prints all of it', async () => {
    const page = await open('/?root=P1&all=1');
    await press(page, 'Fit the whole graph');
    await eventually(async () => expect(await codesInSight(page)).to.have.length(224));
    expect(
      (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g),
    ).to.have.length.above(4);
    await page.getByLabel('Level', { exact: true }).selectOption('5');
    await sees(page.locator('.graph-headings'), 'Competencies 14');
  });

  it('goes upward from a competency, and lays two positions over each other', async () => {
    const page = await open('/?root=C0');
    await sees(page.locator('.graph-headings'), 'Positions 2');
    await page.goto('/?root=P1&with=P2');
    await sees(page, 'Shared: Roles 1 · Activities 8');
  });

  it('leads from a cell of the matrix to the activities that ask for it, and saves the workbook', async () => {
    const page = await open('/matrix');
    await page.getByRole('gridcell').first().click();
    await page.getByRole('complementary').getByRole('listitem').first().waitFor();
    await expectAccessible(page);
    expect((await downloadOf(page, press(page, 'Save as a workbook'))).name).to.match(/\.xlsx$/);
    await page.getByRole('complementary').getByRole('listitem').getByRole('link').first().click();
    await eventually(() => expect(selectedIn(page)).to.match(/^A\d+$/));
  });

  it('has a job description that fits a phone, and prints on several pages', async () => {
    const page = await open('/profile/P1', { viewport: { width: 360, height: 740 } });
    await expectAccessible(page);
    expect(await page.locator('html').evaluate(({ scrollWidth }) => scrollWidth)).to.equal(360);
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
    expect(pdf.match(/\/Type \/Page\b/g)).to.have.length.above(5);
    expect(pdf).to.match(/\/MediaBox \[0 0 59[45]/);
  });
});

describe('a job description that is not public', () => {
  const cadre = useAccounts({ CADRE_SEED: 'sample', CADRE_PUBLIC_READS: 'false' });
  const open = useBrowser(cadre);

  it('opens for someone who is signed in to the console', async () => {
    await newUser(cadre, 'reader', 'READER');
    const page = await open('/', { as: 'reader' });
    await page.goto('/profile/CH-P1');
    await sees(page, 'Roles and activities');
  });
});

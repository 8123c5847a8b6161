import { expect } from 'chai';
import { newUser, useAccounts } from '../support/accounts.js';
import { downloadOf, expectAccessible, goTo, press, sees, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { csv, pair, treeOf, typeOf } from '../support/framework.js';
import { cellsOf } from '../support/sheets.js';

const file = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

describe('the console, for an editor', () => {
  const cadre = useAccounts();
  const open = useBrowser(cadre);
  const save = async (page) => {
    await press(page, 'Save');
    await page.locator('.save-bar').waitFor({ state: 'hidden' });
  };

  before(() => newUser(cadre, 'editor', 'EDITOR'));

  it('leads from an empty registry through import errors and a plan to a graph', async () => {
    const page = await open('/', { as: 'editor' });
    await page.getByRole('link', { name: 'Import spreadsheets' }).click();
    expect((await downloadOf(page, press(page, 'Template'))).name).to.equal('framework-template.xlsx');
    const files = page.getByLabel('Drop files here');
    await files.setInputFiles(
      file('entities.csv', 'entity_type,code,name\nROLE,R1,\nJOB,P1,Nurse\nROLE,R2,Valid'),
    );
    await sees(page, '2 problems to fix');
    expect(await page.locator('.plan-list').first().locator('b').allTextContents()).to.eql([
      'Row 2, name: ',
      'Row 3, entity_type: ',
    ]);
    await expectAccessible(page);
    const [rejected] = await cellsOf(
      (await downloadOf(page, press(page, 'Download the rejected rows'))).bytes,
    );
    expect(rejected.map((cells) => cells[1])).to.eql(['original_row', '2', '3']);

    const names = {
      P1: 'Nurse',
      R1: 'Outreach',
      A1: 'Home visits',
      C1: 'Counselling',
      C2: 'Record keeping',
      C3: 'First aid',
    };
    await files.setInputFiles([
      file(
        'entities.csv',
        csv(Object.entries(names).map(([code, name]) => ({ entity_type: typeOf(code), code, name }))),
      ),
      file(
        'links.csv',
        'parent_entity_code,child_entity_code,competency_list\nP1,R1,\nR1,A1,\nA1,C1,1\nA1,C2,2',
      ),
    ]);
    await sees(page, 'Entries to add 6');
    expect((await cadre.hierarchy('P1')).status).to.equal(404);
    await press(page, 'Import now');
    await page.getByRole('link', { name: 'Explore it' }).click();
    await sees(page.locator('.graph'), 'Record keeping');
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C1:1 C2:2)))');
  });

  it("shows how it read someone else's file, and takes corrections before anything is stored", async () => {
    const page = await open('/import', { as: 'editor' });
    const files = page.getByLabel('Drop files here');
    await files.setInputFiles(file('posts.csv', 'Kaam,Remarks\nCook,Feeds the ward'));
    await sees(page, 'What does each row describe?');
    await page.getByLabel('The rows are').selectOption('Positions');
    await sees(page, 'Which column holds the names?');
    await page.getByLabel('Meaning of “Kaam”').selectOption('name');
    await sees(page, 'this column was not read: "Remarks"');
    await page.getByLabel('Meaning of “Remarks”').selectOption('description');
    await page.getByText('this column was not read').waitFor({ state: 'hidden' });
    await sees(page, 'Entries to add 1');
    await page.getByRole('button', { name: 'Remove posts.csv' }).click();

    await files.setInputFiles(
      file('skills.csv', 'Job Title,Skill,Level\nCook,Hygiene,Advanced\nCook,#N/A,Basic'),
    );
    await press(page, 'Add the missing layers');
    await sees(page, '1 problem to fix');
    await press(page, 'Leave those rows out');
    await sees(page, 'Rows left out: 1.');
    await sees(page.getByRole('list', { name: 'The resulting tree' }), 'Level 3');
    await expectAccessible(page);
    expect((await cadre.hierarchy('P-COOK')).status).to.equal(404);
    await press(page, 'Import now');
    await page.getByRole('link', { name: 'Explore it' }).click();
    await sees(page.locator('.graph'), 'Hygiene');

    const position = await open('/entity?code=P-COOK', { as: 'editor' });
    const [outline] = await cellsOf((await downloadOf(position, press(position, 'FRAC workbook'))).bytes);
    expect(outline.at(-1)).to.include('C-HYGIENE@L3');
    await ok(cadre.revert((await cadre.get('items/P-COOK')).revision));
  });

  it('creates a competency with a level, and translates it beside its source from the heat map', async () => {
    const page = await open('/catalogue?type=COMPETENCY', { as: 'editor' });
    await press(page, 'New entry');
    await page.getByRole('dialog').getByLabel('Name').fill('Cold chain');
    for (const code of ['c1', 'C4']) {
      await page.getByRole('dialog').getByLabel('Code').fill(code);
      await press(page, 'Create');
      if (code === 'c1') await sees(page, 'That code belongs to “Counselling”');
    }
    await page.getByLabel('Level 2: name').fill('Assisted');
    await press(page, 'Another language');
    await page.getByRole('dialog').getByLabel('Language').first().fill('hind');
    await page.getByRole('option', { name: 'Hindi (hi)' }).click();
    await press(page, 'Translate');
    await page.getByLabel('Name *').fill('शीत शृंखला');
    await save(page);
    const { variants } = (await cadre.get('items/C4')).result;
    expect(
      variants.map(({ name, competencyLevels, updatedBy }) => [name, competencyLevels.length, updatedBy]),
    ).to.eql([
      ['Cold chain', 1, 'editor'],
      ['शीत शृंखला', 0, 'editor'],
    ]);

    await goTo(page, 'Quality');
    // The competency's level is not translated, so it is not done.
    await page.getByRole('row', { name: 'Hindi' }).getByRole('button', { name: '0% 4 to go' }).click();
    await page.getByRole('tab', { name: 'Untranslated 3' }).waitFor();
    await expectAccessible(page);
    await page
      .getByRole('listitem')
      .filter({ hasText: 'Counselling' })
      .getByRole('link', { name: 'Hindi' })
      .click();
    await sees(page.locator('.text-source'), 'Counselling');
    await page.getByLabel('Name *').fill('परामर्श');
    await expectAccessible(page);
    page.once('dialog', (prompt) => prompt.dismiss());
    await goTo(page, 'Compare');
    await save(page);
    await page.getByRole('tab', { name: 'History' }).click();
    await sees(page.locator('.timeline ins'), 'परामर्श');
  });

  it("adds, reorders, ticks and unlinks, and shows a colleague's edit instead of overwriting it", async () => {
    const page = await open('/entity?code=A1&tab=links', { as: 'editor' });
    await page.getByLabel('Add a competency').fill('frist aid');
    await page.getByRole('option', { name: /^First aid/ }).click();
    await press(page, 'Move First aid up');
    await page.getByRole('group', { name: 'Levels of First aid' }).getByLabel('Level 4').check();
    await press(page, 'Unlink Counselling');
    await ok(cadre.update([{ code: 'A1', languageCode: 'en', description: 'Text is no conflict.' }]));
    await save(page);
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C3:4 C2:2)');

    for (const [choice, theirs, outcome] of [
      ['Keep theirs', [1], 'A1(C3:4 C2:2 C1:1)'],
      ['Replace theirs with mine', [5], 'A1(C2:2 C1:1)'],
    ]) {
      await press(page, 'Unlink First aid');
      await ok(cadre.map([pair('A1', 'C1', theirs)], { mode: 'add' }));
      await press(page, 'Save');
      await sees(page.getByRole('alert'), new RegExp(`Counselling.*C1.*Level ${theirs}`));
      expect(await treeOf(cadre, 'A1')).to.equal(`A1(C3:4 C2:2 C1:${theirs})`);
      await expectAccessible(page);
      await press(page, choice);
      await page.getByRole('alert').waitFor({ state: 'hidden' });
      await page.getByRole('link', { name: 'Counselling' }).waitFor();
      await eventually(async () => expect(await treeOf(cadre, 'A1')).to.equal(outcome));
    }
  });

  it('shows what a delete will unlink, and undoes it from the timeline', async () => {
    const page = await open('/entity?code=A1', { as: 'editor' });
    await press(page, 'More actions');
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    const dialog = page.getByRole('dialog');
    await sees(dialog, 'This changes 1 position');
    expect(await dialog.locator('li > :first-child').allTextContents()).to.eql([
      'Outreach',
      'Record keeping',
      'Counselling',
      'Nurse',
    ]);
    await expectAccessible(page);
    await press(dialog, 'Delete');
    await page.waitForURL(/catalogue/);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1)');

    await goTo(page, 'Changes');
    const deletion = page.locator('.timeline > li').nth(0);
    const previous = page.locator('.timeline > li').nth(1);
    await press(deletion, 'Details');
    await sees(deletion.locator('del'), 'Home visits');
    await expectAccessible(page);
    await press(previous, 'Undo');
    await sees(dialog.getByRole('alert'), /because of these later changes.*Home visits/);
    await dialog.getByRole('button', { name: 'Undo all 2' }).waitFor();
    await press(dialog, 'Cancel');
    await press(deletion, 'Undo');
    await sees(dialog, 'Added: 1');
    await press(dialog, 'Undo');
    await sees(page, 'undone by editor');
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C2:2 C1:1)))');
  });
});

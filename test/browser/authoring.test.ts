import { expect } from 'chai';
import { newUser, useAccounts } from '../support/accounts.js';
import { expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { csv, draw, treeOf, variant } from '../support/framework.js';

/** Types each text, and presses each key, which is given in angle brackets. */
async function type(page, ...steps) {
  for (const step of steps)
    await (/^<.*>$/.test(step) ? page.keyboard.press(step.slice(1, -1)) : page.keyboard.type(step));
}

const focused = (page, name) =>
  page.getByRole('textbox', { name, exact: true }).and(page.locator(':focus')).waitFor();

describe('the console, for someone who writes a framework', () => {
  const cadre = useAccounts();
  const open = useBrowser(cadre);
  const item = async (code) => (await ok(cadre.get(`items/${code}`))).result;
  const update = (code, fields) => ok(cadre.update([{ code, languageCode: 'en', ...fields }]));
  const saved = (page) => page.locator('.save-bar').waitFor({ state: 'hidden' });
  const linesOf = (page) =>
    page.locator('.outline textarea').evaluateAll((inputs) => inputs.map(({ value }) => value));

  before(async () => {
    await draw(cadre, 'P1 > R1', 'P2 > R1', 'R1 > A1', 'A1 > C1:1', 'C2', 'C3');
    const competencyLevels = [
      { levelNumber: 1, levelName: 'Reads a thermometer' },
      { levelNumber: 2, levelName: 'Packs a carrier' },
    ];
    await update('C1', {
      name: 'Cold chain handling',
      description: 'Keeps vaccines cold.',
      competencyLevels,
    });
    await update('C2', { name: 'Counselling' });
    await update('C3', { name: 'Record keeping' });
    await newUser(cadre, 'editor', 'EDITOR');
  });

  it('takes a position of 2 roles, 4 activities and 5 competencies from the keyboard alone, as one revision', async () => {
    const { revision } = await cadre.get('items/P1');
    const page = await open('/catalogue', { as: 'editor' });
    await page.evaluate(() => globalThis.addEventListener('mousedown', () => (globalThis.clicked = true)));
    await page.getByRole('link', { name: 'New position' }).press('Enter');
    await focused(page, 'Position');
    await type(
      page,
      'School nurse',
      '<Enter>',
      'Immunisation',
      '<Enter>',
      '<Tab>',
      'Store vaccines',
      '<Enter>',
      '<Tab>',
    );
    await page
      .getByRole('listbox', { name: /This activity may need/ })
      .getByText('Cold chain handling')
      .waitFor();
    await type(page, '<ArrowDown>', '<Enter>');
    await page.getByRole('button', { name: 'Packs a carrier', pressed: false }).waitFor();
    await type(page, '<Alt+2>', '<Enter>', '<Shift+Tab>', 'Describe doses');
    await sees(page, 'reads like the aim of a course');
    await type(
      page,
      '<Control+a>',
      'Give doses',
      '<Enter>',
      '<Tab>',
      'Safe injection',
      '<Alt+3>',
      '<Enter>',
      'counsel',
    );
    await page.getByRole('option', { name: 'Counselling' }).waitFor();
    await expectAccessible(page);
    await type(page, '<ArrowDown>', '<Enter>');
    await sees(page.locator('.line-marks'), 'C2');
    await type(
      page,
      '<Enter>',
      '<Enter>',
      '<Enter>',
      'Screening',
      '<Enter>',
      '<Tab>',
      'Test eyes',
      '<Enter>',
      '<Tab>',
      'Vision testing',
    );
    await type(
      page,
      '<Enter>',
      '<Shift+Tab>',
      'File results',
      '<Enter>',
      '<Tab>',
      'record keeping',
      '<Alt+1>',
    );
    const marksOf = (text) =>
      page.locator('.line', { has: page.locator(`[data-text="${text}"]`) }).locator('.line-marks');
    await sees(marksOf('record keeping'), 'C3');
    expect(await marksOf('record keeping').innerText()).not.to.contain('New');
    await sees(marksOf('Vision testing'), 'New');
    await type(page, '<Control+s>');
    await saved(page);
    expect(await treeOf(cadre, 'P-SCHOOL-NURSE')).to.equal(
      'P-SCHOOL-NURSE(R-IMMUNISATION(A-STORE-VACCINES(C1:2) A-GIVE-DOSES(C-SAFE-INJECTION:3 C2)) ' +
        'R-SCREENING(A-TEST-EYES(C-VISION-TESTING) A-FILE-RESULTS(C3:1)))',
    );
    expect([(await cadre.get('items/P1')).revision, await page.evaluate(() => globalThis.clicked)]).to.eql([
      revision + 1,
      undefined,
    ]);
  });

  it('pastes, drags and undoes, keeps a draft through Back and a reload, and changes what is shared for one position', async () => {
    const page = await open('/entity?code=P1', { as: 'editor', permissions: ['clipboard-write'] });
    await page.getByRole('link', { name: 'Edit the outline' }).click();
    await focused(page, 'Position');
    await page.evaluate(() => navigator.clipboard.writeText('Clinic\n\tWeigh\n\tDress wounds'));
    await type(page, '<Control+v>', '<Alt+ArrowUp>', '<Alt+Delete>', '<Control+z>');
    const row = (index) => page.locator('.line').nth(index);
    await row(6).locator('.line-handle').dragTo(row(1));
    const draft = [
      'P1 in en',
      'R1 in en',
      'Weigh',
      'A1 in en',
      'Cold chain handling',
      'Clinic',
      'Dress wounds',
    ];
    expect(await linesOf(page)).to.eql(draft);

    const asked = page.waitForEvent('dialog').then((question) => question.dismiss());
    await page.evaluate(() => globalThis.history.back());
    await asked;
    await page.waitForURL(/outline/);
    page.once('dialog', (question) => question.accept());
    await page.reload();
    await sees(page, 'These changes are from earlier');
    expect(await linesOf(page)).to.eql(draft);

    await sees(page, 'This also changes 1 other position');
    await page.getByText('This position only', { exact: true }).click();
    await press(page, 'Save');
    await saved(page);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R-R1-IN-EN(A-WEIGH A1(C1:1)) R-CLINIC(A-DRESS-WOUNDS))');
    expect(await treeOf(cadre, 'P2')).to.equal('P2(R1(A1(C1:1)))');
  });

  it('translates ten entries with no click, and marks one as still right', async () => {
    await ok(cadre.create(variant('C2', 'hi', { name: 'परामर्श' })));
    await update('C2', { name: 'Family counselling' });
    const page = await open('/translate?root=P-SCHOOL-NURSE', { as: 'editor' });
    await sees(page, '0 of 12 done');
    await focused(page, 'Name');
    for (const name of ['नर्स', 'टीकाकरण', 'टीके रखना']) await type(page, name, '<Enter>');
    await type(
      page,
      'शीत शृंखला',
      '<Enter>',
      'ठंडा रखना',
      '<Enter>',
      'पढ़ता है',
      '<Control+Enter>',
      'खुराक',
      '<Enter>',
      'सुई',
      '<Enter>',
    );
    await sees(page.locator('.text-source ins'), 'Family counselling');
    await page.getByRole('button', { name: 'Still right' }).waitFor();
    await expectAccessible(page);
    for (const name of ['', 'जाँच', 'आँख', 'दृष्टि', 'नतीजे', 'अभिलेख']) await type(page, name, '<Enter>');
    await sees(page, '11 of 12 done');
    await type(page, '<Enter>');
    await sees(page.locator('.workbench-list'), 'Partly');
    await focused(page, 'Level 2: name');
  });

  it('shows both texts when two people change one field, and asks before Escape drops what was typed', async () => {
    const page = await open('/entity?code=C3', { as: 'editor' });
    await page.getByLabel('Name *').fill('Keeping registers');
    await page.getByLabel('Level 1: name').fill('Understands forms');
    await sees(page, 'Nobody can watch this happen');
    await update('C3', { name: 'Record management' });
    await press(page, 'Save');
    await page
      .getByRole('alert')
      .getByRole('row', { name: 'Name (English) Record management Keeping registers' })
      .waitFor();
    await press(page, 'Keep theirs');
    await press(page, 'Save');
    await saved(page);
    expect((await item('C3')).variants[0]).to.nested.include({
      name: 'Record management',
      'competencyLevels[0].levelName': 'Understands forms',
    });

    await page.getByRole('link', { name: 'Catalogue' }).click();
    await press(page, 'New entry');
    await page.getByRole('dialog').getByLabel('Name').fill('Porter');
    page.once('dialog', (question) => question.dismiss());
    await type(page, '<Escape>', '<Enter>');
    await page.waitForURL(/code=P-PORTER/);
    await page.getByRole('tab', { name: 'Links' }).click();
    await page.getByLabel('Add a role').fill('Moving patients');
    await page.getByRole('option', { name: 'Create “Moving patients”' }).click();
    await press(page, 'Save');
    await saved(page);
    expect(await treeOf(cadre, 'P-PORTER')).to.equal('P-PORTER(R-MOVING-PATIENTS)');
  });

  it('compares and merges duplicates, copies a position and shows how it differs, and retires several rows', async () => {
    await ok(
      cadre.upload(csv([{ entity_type: 'COMPETENCY', code: 'C9', name: 'Vision tesling' }]), {
        language: 'en',
      }),
    );
    const page = await open('/quality?check=nearDuplicates', { as: 'editor' });
    await press(page.getByRole('listitem').filter({ hasText: 'Vision' }), 'Compare');
    await page.getByRole('row', { name: /It is under.*Test eyes/ }).waitFor();
    await expectAccessible(page);
    await press(page, 'Keep C-VISION-TESTING');
    await eventually(async () => expect((await item('C9')).entityCode).to.equal('C-VISION-TESTING'));

    await page.goto('/entity?code=P2');
    await press(page, 'More actions');
    await page.getByRole('menuitem', { name: 'Make a copy' }).click();
    await page.getByLabel('Name of the new position').fill('Town nurse');
    await type(page, '<Enter>');
    await focused(page, 'Position');
    await type(page, '<ArrowDown>', '<ArrowDown>', ' daily', '<Control+s>');
    await saved(page);
    await page.goto('/entity?code=P-TOWN-NURSE&tab=differences');
    await sees(page.getByRole('listitem').filter({ hasText: 'Worded differently' }).locator('ins'), 'daily');

    await page.goto('/catalogue?type=COMPETENCY');
    await press(page, 'Name');
    await page.getByRole('row').nth(2).getByText('Family counselling').waitFor();
    for (const name of ['Safe injection', 'Vision testing']) await page.getByLabel(`Select ${name}`).check();
    await press(page, 'Retire');
    await press(page.getByRole('dialog'), 'Retire');
    await page.locator('.retired').nth(1).waitFor();
    await expectAccessible(page);
  });

  it('gives a Hindi browser the framework in Hindi', async () => {
    const page = await open('/?root=P-SCHOOL-NURSE', { locale: 'hi-IN' });
    await sees(page.locator('.graph'), 'टीकाकरण');
  });
});

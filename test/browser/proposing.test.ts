import { expect } from 'chai';
import { newUser, useAccounts } from '../support/accounts.js';
import { expectAccessible, press, sees, useBrowser } from '../support/browser.js';
import { eventually, ok } from '../support/checks.js';
import { draw, treeOf, variant } from '../support/framework.js';
import { newProposal } from '../support/proposals.js';

describe('the console, for authors and reviewers', () => {
  const cadre = useAccounts({ CADRE_REVIEW: 'required' });
  const open = useBrowser(cadre);
  const dialog = (page) => page.getByRole('dialog');
  const nameOf = async (code) => (await cadre.get(`items/${code}`)).result.entityName;
  let author;
  before(async () => {
    author = await newUser(cadre, 'asha', 'AUTHOR');
    await newUser(cadre, 'ed', 'EDITOR');
    await newUser(cadre, 'ravi', 'REVIEWER');
  });
  beforeEach(() => draw(cadre, 'P1 > R1', 'R1 > A1', 'A1 > C1:1'));

  it('takes an outline through a proposal, a comment and an approval into the framework', async () => {
    const page = await open('/outline?code=P1', { as: 'asha' });
    await press(page, 'Start a proposal');
    await page.getByLabel('Title').fill('Reword the role');
    await press(dialog(page), 'Start');
    await sees(page.getByRole('region', { name: 'Working in a proposal' }), 'Reword the role');
    await page.getByRole('textbox', { name: 'Role', exact: true }).fill('Home visits');
    await press(page, 'Save');
    await page.locator('.save-bar').waitFor({ state: 'hidden' });
    await page.reload();
    expect(await page.getByRole('textbox', { name: 'Role', exact: true }).inputValue()).to.equal(
      'Home visits',
    );
    expect(await nameOf('R1')).to.equal('R1 in en');
    await page.getByRole('link', { name: 'See the changes' }).click();
    await press(page, 'Ask for a review');
    await sees(page, 'Approvals: 0 of 1');

    const review = await open('/proposals', { as: 'ravi' });
    await review.getByRole('link', { name: 'Reword the role' }).click();
    await sees(review.locator('.node[data-mark=updated]'), 'Home visits');
    await press(review, 'Comment on Home visits');
    await dialog(review).getByRole('textbox').fill('Clearer now');
    await press(review, 'Send');
    await sees(review.locator('.diff-entity'), 'Clearer now');
    await expectAccessible(review);
    await press(review, 'Approve');
    await press(dialog(review), 'Approve');
    await eventually(async () => expect(await nameOf('R1')).to.equal('Home visits'));
    await review.goto('/changes');
    await sees(review, 'by asha, approved by ravi');
  });

  it('sends an editor to a proposal too, when review is required', async () => {
    await sees(await open('/import', { as: 'ed' }), 'Your changes need a proposal');
  });

  it('lets an author settle a conflict, and keeps a reviewer from approving a version unread', async () => {
    const proposal = await newProposal(author);
    await ok(author.update([variant('R1', 'en', { name: 'Mine' })], proposal.query));
    await proposal.submit();
    await ok(cadre.update([variant('R1', 'en', { name: 'Theirs' })]));
    const review = await open(`/proposals?id=${proposal.id}`, { as: 'ravi' });
    await sees(review, 'The framework has changed here too');

    const page = await open(`/proposals?id=${proposal.id}`, { as: 'asha' });
    await page.getByRole('radio', { name: 'Mine' }).check();
    await expectAccessible(page);
    await press(page, 'Keep what is chosen');
    await page.getByRole('radiogroup').waitFor({ state: 'hidden' });

    await press(review, 'Comment');
    await dialog(review).getByRole('textbox').fill('Settled?');
    await press(review, 'Send');
    await sees(review, 'has been edited since you opened it');
    expect(await review.getByRole('button', { name: 'Approve' }).isDisabled()).to.equal(true);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C1:1)))');
  });

  it('publishes a release with a warning, and shows anyone what changed since the last', async () => {
    await ok(cadre.json('POST', '/v1/entity/releases', { name: '2027-a' }));
    await ok(cadre.update([variant('C1', 'en', { name: 'Counselling' })]));
    const page = await open('/releases', { as: 'ravi' });
    await press(page, 'Publish a release');
    await sees(dialog(page), 'even what you delete later');
    await page.getByLabel('Name').fill('2027-b');
    await press(dialog(page), 'Publish');
    await sees(page, 'What changed from 2027-a to 2027-b');
    const visitor = await open('/releases');
    await sees(visitor.locator('ins'), 'Counselling');
    await expectAccessible(visitor);
  });
});

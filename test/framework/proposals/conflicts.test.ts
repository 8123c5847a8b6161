import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, pair, purge, treeOf, variant } from '../../support/framework.js';
import { newProposal } from '../../support/proposals.js';

const rename =
  (code, name, language = 'en') =>
  (client, query) =>
    client.update([variant(code, language, { name })], query);
const add =
  (code, name, language = 'en') =>
  (client, query) =>
    client.create(variant(code, language, { name }), query);
const link = (parent, child, levels) => (client, query) =>
  client.map([pair(parent, child, levels)], { mode: 'add', ...query });
const remove = (code, language) => (client, query) =>
  client.delete([{ ...purge(code), language, purgeAllLanguage: !language }], query);
const post = (route, body) => (client, query) =>
  client.json('POST', `/v1/entity/items/${route}?${new URLSearchParams(query)}`, body);
const level = (levelName) => (client, query) =>
  client.update(
    [{ code: 'C1', languageCode: 'en', competencyLevels: [{ levelNumber: 2, levelName }] }],
    query,
  );

describe('a proposal and later changes to the framework', () => {
  const cadre = useCadre({ meilisearch: null });
  let reviewer;
  before(async () => (reviewer = await newUser(cadre, 'ravi', 'REVIEWER')));

  const tree = () => treeOf(cadre, 'P1');
  const namesOf = (code) => async () =>
    (await cadre.get(`items/${code}`)).result?.variants.map(({ name }) => name).join() ?? 'gone';

  async function diverge(proposed, live) {
    await draw(cadre, 'P1 > R1', 'R1 > A1', 'A1 > C1:1', 'R2', 'R3');
    await ok(cadre.create(variant('R2', 'hi')));
    const proposal = await newProposal(cadre);
    for (const write of proposed) await ok(write(cadre, proposal.query));
    await proposal.submit();
    for (const write of live) await ok(write(cadre));
    return proposal;
  }

  for (const [name, proposed, live, read, expected] of [
    ['other links', [link('P1', 'R2')], [link('P1', 'R3')], tree, 'P1(R1(A1(C1:1)) R2 R3)'],
    ['other languages', [rename('R2', 'a')], [rename('R2', 'b', 'hi')], namesOf('R2'), 'a,b'],
    ['a rename', [rename('R3', 'a')], [post('R3/rename', { code: 'R4' })], namesOf('R4'), 'a'],
    ['the same change', [rename('R3', 'a')], [rename('R3', 'a')], namesOf('R3'), 'a'],
    [
      'a merge of the new child',
      [link('P1', 'R2')],
      [post('R2/merge', { into: 'R3' })],
      tree,
      'P1(R1(A1(C1:1)) R3)',
    ],
    [
      'a link to what it merges',
      [post('R2/merge', { into: 'R3' })],
      [link('P1', 'R2')],
      tree,
      'P1(R1(A1(C1:1)) R3)',
    ],
  ]) {
    it(`keeps both, after ${name}`, async () => {
      await ok((await diverge(proposed, live)).approve(reviewer));
      expect(await read()).to.equal(expected);
    });
  }

  const levelName = async () =>
    (await cadre.get('items/C1')).result.variants[0].competencyLevels[0].levelName;
  const [WITHOUT, WITH_R3] = ['P1(R1(A1(C1:1)))', 'P1(R1(A1(C1:1)) R3)'];
  for (const [name, proposed, live, shown, read, outcomes] of [
    ['a name', [rename('R3', 'a')], [rename('R3', 'b')], ['name', 'a', 'b'], namesOf('R3'), ['a', 'b']],
    ['a level', [level('a')], [level('b')], ['competencyLevel2Name', 'a', 'b'], levelName, ['a', 'b']],
    [
      'a new language',
      [add('R3', 'a', 'ta')],
      [add('R3', 'b', 'ta')],
      ['name', 'a', 'b'],
      namesOf('R3'),
      ['R3 in en,a', 'R3 in en,b'],
    ],
    [
      'required levels',
      [link('A1', 'C1', [2])],
      [link('A1', 'C1', [3])],
      ['mapping', [2], [3]],
      tree,
      ['P1(R1(A1(C1:2)))', 'P1(R1(A1(C1:3)))'],
    ],
    [
      'a deleted language',
      [rename('R2', 'a', 'hi')],
      [remove('R2', 'hi')],
      ['variant', 'a', null],
      namesOf('R2'),
      ['R2 in en,a', 'R2 in en'],
    ],
    [
      'a deleted entity',
      [rename('R3', 'a')],
      [remove('R3')],
      ['entity', 'a', null],
      namesOf('R3'),
      ['a', 'gone'],
    ],
    [
      'an entity that it deletes',
      [remove('R3')],
      [rename('R3', 'b')],
      ['entity', null, 'b'],
      namesOf('R3'),
      ['gone', 'b'],
    ],
    ['a deleted child', [link('P1', 'R3')], [remove('R3')], ['mapping', [], null], tree, [WITH_R3, WITHOUT]],
    [
      'a child that it deletes',
      [remove('R3')],
      [link('P1', 'R3')],
      ['mapping', null, []],
      tree,
      [WITHOUT, WITH_R3],
    ],
    [
      'a code',
      [add('R4', 'a'), link('P1', 'R4')],
      [add('R4', 'b')],
      ['codeTaken', 'a', 'b'],
      tree,
      ['P1(R1(A1(C1:1)) R4-2)', 'P1(R1(A1(C1:1)) R4)'],
    ],
  ]) {
    it(`shows both sides of a conflict over ${name}, and applies the one that is chosen`, async () => {
      for (const [index, side] of ['proposed', 'live'].entries()) {
        const proposal = await diverge(proposed, live);
        const { result } = await refused(proposal.approve(reviewer), 409, 'EDIT_CONFLICT', /1 conflict/);
        expect(result.conflicts.map((each) => [each.field, each.proposed, each.live])).to.eql([shown]);
        await proposal.settle(() => side);
        await ok(proposal.approve(reviewer));
        expect(await read(), side).to.eql(outcomes[index]);
        expect((await cadre.get('verify')).result.faults).to.eql([]);
      }
    });
  }

  it('keeps a conflict through an edit of another field, and ends it when its own field is written', async () => {
    const proposal = await diverge([rename('R2', 'a')], [rename('R2', 'b')]);
    await ok(rename('R2', 'c', 'hi')(cadre, proposal.query));
    expect((await proposal.changes()).conflicts).to.have.length(1);
    await ok(rename('R2', 'a and b')(cadre, proposal.query));
    await ok(proposal.approve(reviewer));
    expect(await namesOf('R2')()).to.equal('a and b,c');
  });

  it("settles an entity's conflicts together, each by its own choice, and only as they were read", async () => {
    const both = (name) => [rename('R2', name), rename('R2', name, 'hi')];
    const proposal = await diverge(both('a'), both('b'));
    const [{ id }] = (await proposal.changes()).conflicts;
    const settleOne = () => proposal.post(cadre, 'settle', { choices: [{ conflict: id, keep: 'proposed' }] });
    await refused(settleOne(), 400, 'INVALID_REQUEST', /"R2" has further conflicts/);
    await ok(rename('R2', 'c')(cadre));
    await refused(settleOne(), 409, 'EDIT_CONFLICT', /has changed/);
    await proposal.settle(({ language }) => (language === 'hi' ? 'proposed' : 'live'));
    await ok(proposal.approve(reviewer));
    expect(await namesOf('R2')()).to.equal('c,a');
  });

  it('counts an edit made in Cypher just before the approval', async () => {
    const proposal = await diverge([rename('R3', 'a')], []);
    await cadre.cypher("MATCH (:Entity {code: 'R3'})-[:HAS_VARIANT]->(variant) SET variant.name = 'b'");
    await refused(proposal.post(reviewer, 'approve', { version: 1 }), 409, 'EDIT_CONFLICT', /1 conflict/);
  });
});

import { expect } from 'chai';
import { newUser, useAccounts } from '../../support/accounts.js';
import { ok, refused } from '../../support/checks.js';
import { csv } from '../../support/framework.js';

const levels = (...names) =>
  Object.fromEntries(names.map((name, index) => [`competency_level_${index + 1}_name`, name]));

const SHEET = csv([
  {
    entity_type: 'COMPETENCY',
    code: 'C1',
    language: 'en',
    name: 'Dosing',
    ...levels('Knows doses', 'Measures', 'Is aware of risks', 'Checks', 'Audits'),
  },
  { entity_type: 'COMPETENCY', code: 'C1', language: 'hi', name: 'खुराक', ...levels('खुराक समझता है') },
  {
    entity_type: 'COMPETENCY',
    code: 'C2',
    language: 'en',
    name: 'Filing',
    ...levels('Files at the sub-centre', 'Sorts', 'sorts'),
  },
  { entity_type: 'COMPETENCY', code: 'C3', language: 'en', name: 'No levels' },
  {
    entity_type: 'ACTIVITY',
    code: 'A1',
    language: 'en-IN',
    name: 'Describe a meal',
    description: 'Sub-centre work',
  },
  { entity_type: 'ROLE', code: 'R1', language: 'en', name: 'Describe things' },
]);

describe('the checks on content', () => {
  const cadre = useAccounts();
  const findings = async (check, query) =>
    (await ok(cadre.get('quality', { check, ...query }))).result[check].entity;
  const setLists = (language, lists, client = cadre) =>
    client.json('PUT', `/v1/entity/word-lists/${language}`, {
      vagueLevels: [],
      syllabusActivities: [],
      outdatedTerms: [],
      ...lists,
    });

  it("advise in an import's plan, and refuse nothing even with strict", async () => {
    const { plan } = (await ok(cadre.import({ 'a.csv': SHEET }, { dryRun: true, strict: true }))).result;
    const checks = plan.variants.created.map(({ advice }) =>
      [...new Set(advice.map(({ check }) => check))].join(),
    );
    expect(checks).to.eql([
      'vagueLevels',
      'incompleteLevels',
      'incompleteLevels',
      '',
      'syllabusActivities',
      '',
    ]);
    await ok(cadre.import({ 'a.csv': SHEET }, { strict: true }));
  });

  it('are in /quality, with a row for each entity', async () => {
    const rows = async (check, ...fields) =>
      (await findings(check)).map((row) => [row.entityCode, ...fields.map((field) => row[field])]);
    expect(await rows('vagueLevels', 'levels')).to.eql([['C1', [1, 3]]]);
    expect(await rows('syllabusActivities', 'foundIn')).to.eql([['A1', 'en-IN']]);
    expect(await rows('incompleteLevels', 'missing', 'repeated')).to.eql([['C2', [4, 5], [2, 3]]]);
    expect(await rows('outdatedTerms')).to.eql([]);
  });

  it('advise on a text that is being typed', async () => {
    const { result } = await ok(
      cadre.nobody.json('POST', '/v1/entity/advice', [
        { entityType: 'ACTIVITY', name: 'Explain it' },
        { entityType: 'ACTIVITY', name: 'Do it' },
      ]),
    );
    expect(result.advice).to.eql([[{ check: 'syllabusActivities', field: 'name', found: 'explain' }], []]);
  });

  it('follow the lists of each language at once, which only an administrator edits', async () => {
    const { headers } = await cadre.get('quality');
    await refused(setLists('hi', {}, await newUser(cadre, 'editor', 'EDITOR')), 403, 'FORBIDDEN', /ADMIN/);
    await ok(setLists('Hindi', { vagueLevels: ['*समझता है'] }));
    await ok(setLists('en', {}));
    expect((await cadre.get('quality', {}, { 'If-None-Match': headers.get('etag') })).status).to.equal(200);
    expect((await findings('vagueLevels'))[0]).to.deep.include({ foundIn: 'hi', levels: [1] });
    await ok(cadre.send('DELETE', '/v1/entity/word-lists/en'));
    expect((await findings('vagueLevels', { translation: 'en' }))[0].levels).to.eql([1, 3]);
  });

  it('find an outdated term, and replace it everywhere as one revision', async () => {
    const term = { old: 'sub-centre', new: 'health post' };
    await ok(setLists('en', { outdatedTerms: [term] }));
    expect((await findings('outdatedTerms')).map(({ entityCode, terms }) => [entityCode, terms])).to.eql([
      ['A1', [{ language: 'en-IN', ...term }]],
      ['C2', [{ language: 'en', ...term }]],
    ]);
    const { result, revision } = await ok(cadre.json('POST', '/v1/entity/replace-term', term));
    expect([result.total, revision, await findings('outdatedTerms')]).to.eql([2, 2, []]);
    expect((await cadre.get('items/A1')).result.entityDescription).to.equal('Health post work');
    await ok(cadre.revert(revision));
    expect(await findings('outdatedTerms')).to.have.length(2);
  });
});

import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { codesOf, csv, draw, variant } from '../../support/framework.js';

describe('GET /quality', () => {
  const cadre = useCadre({ meilisearch: null });
  const quality = async (query) => (await ok(cadre.get('quality', query))).result;
  const stale = async () =>
    (await quality({ check: 'stale' })).stale.entity.map((item) => `${item.entityCode} ${item.translation}`);

  before(async () => {
    await draw(cadre, 'P1 > R1', 'P2', 'R1 > A1 A2', 'R2 > A2', 'A1 > C1:1,2,4', 'C2');
    await ok(cadre.create(variant('R1', 'hi')));
    await ok(cadre.create(variant('R1', 'ta')));
    await ok(cadre.create(variant('C1', 'hi', { competencyLevels: [{ levelNumber: 2, levelName: 'दो' }] })));
  });

  it('gives coverage by language and type, and the entities behind it', async () => {
    const { coverage, untranslated } = await quality({ entityType: 'role' });
    expect(coverage.map(({ language, translated, total }) => `${language} ${translated}/${total}`)).to.eql([
      'en 2/2',
      'hi 1/2',
      'ta 1/2',
    ]);
    expect(untranslated.entity.map(({ entityCode, missing }) => [entityCode, missing])).to.eql([
      ['R2', ['hi', 'ta']],
    ]);
    const page = await quality({ check: 'untranslated', translation: 'HI', offset: 1, limit: 2 });
    expect([page.untranslated.total, codesOf(page.untranslated.entity), page.coverage]).to.eql([
      6,
      ['A2', 'C2'],
      null,
    ]);
    await refused(
      cadre.get('quality', { check: 'spelling' }),
      400,
      'INVALID_REQUEST',
      /must be one of coverage/,
    );
  });

  it('finds orphans, childless nodes, and levels that no variant defines', async () => {
    const { orphans, childless, undefinedLevels } = await quality();
    expect([codesOf(orphans.entity), codesOf(childless.entity)]).to.eql([
      ['C2', 'R2'],
      ['A2', 'P2'],
    ]);
    expect(
      undefinedLevels.entity.map(({ entityCode, levels, activities }) => [entityCode, levels, activities]),
    ).to.eql([['C1', [1, 4], ['A1']]]);
  });

  it("calls a translation stale from a change of its source's text until it is updated or reviewed", async () => {
    const update = (languageCode, fields) => ok(cadre.update([{ code: 'R1', languageCode, ...fields }]));
    await update('en', { status: 'Draft' });
    expect(await stale()).to.eql([]);
    await update('en', { description: 'New' });
    await update('en', { status: 'Active' });
    expect(await stale()).to.eql(['R1 hi', 'R1 ta']);
    await update('hi', { description: 'नया' });
    expect(await stale()).to.eql(['R1 ta']);
    const review = {
      entity_type: 'ROLE',
      code: 'R1',
      language: 'ta',
      name: 'R1 in ta',
      reviewed_date: new Date().toISOString(),
    };
    await ok(cadre.upload(csv([review]), { mode: 'upsert' }));
    expect(await stale()).to.eql([]);
  });

  it('groups near-duplicate names within a type and a language', async () => {
    const names = {
      C3: 'Ante-natal care',
      C4: 'Care, antenatal',
      C5: 'ANTENATAL CÂRE',
      C6: 'Antenatel care',
      R5: 'Antenatal care',
    };
    for (const [code, name] of Object.entries(names)) await ok(cadre.create(variant(code, 'en', { name })));
    const { nearDuplicates } = await quality({ check: 'nearDuplicates' });
    expect(nearDuplicates.entity.map(({ language, entities }) => [language, ...codesOf(entities)])).to.eql([
      ['en', 'C3', 'C4', 'C5', 'C6'],
    ]);
  });
});

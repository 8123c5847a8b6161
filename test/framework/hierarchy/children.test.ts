import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, variant } from '../../support/framework.js';

describe('POST /mapping/search', () => {
  const cadre = useCadre();

  before(async () => {
    await draw(cadre, 'R1 > A1', 'A1 > C3:2,4 C1:1 C2');
    const competencyLevels = [1, 2].map((levelNumber) => ({ levelNumber, levelName: `स्तर ${levelNumber}` }));
    await ok(cadre.create(variant('A1', 'hi', { description: 'विवरण' })));
    await ok(cadre.create(variant('C2', 'hi')));
    await ok(cadre.create(variant('C3', 'hi', { competencyLevels })));
  });

  it('gives the children that have the language, and names the rest', async () => {
    const { body } = await ok(cadre.children('a1', 'HI', 'Role'));
    const child = (entityCode, competencies) => ({
      entityType: 'Competency',
      entityCode,
      entityName: `${entityCode} in hi`,
      entityDescription: null,
      competencies,
    });
    const level = (levelNumber, levelName) => ({ levelNumber, levelName, levelDescription: null });
    expect(body.id).to.equal('api.entity.mapping.search');
    expect(body.result).to.eql([
      {
        entityType: 'Activity',
        entityCode: 'A1',
        entityName: 'A1 in hi',
        entityDescription: 'विवरण',
        language: 'hi',
        childHierarchy: [child('C3', [level(2, 'स्तर 2'), level(4, null)]), child('C2', [])],
        untranslated: ['C1'],
      },
    ]);
  });

  it('goes one step down only, with null levels for a child that is not a competency', async () => {
    expect((await cadre.children('R1')).result[0].childHierarchy).to.eql([
      {
        entityType: 'ACTIVITY',
        entityCode: 'A1',
        entityName: 'A1 in en',
        entityDescription: null,
        competencies: null,
      },
    ]);
  });

  it('does not fall back for the parent', async () => {
    await refused(
      cadre.children('R1', 'hi'),
      400,
      'NO_SUCH_VARIANT',
      /"R1" does not exist in the language hi/,
    );
    await refused(cadre.children('A1', 'hi-IN'), 400, 'NO_SUCH_VARIANT', /hi-IN/);
    await refused(cadre.children('R9'), 400, 'NO_SUCH_VARIANT', /"R9"/);
  });
});

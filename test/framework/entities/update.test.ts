import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { variant } from '../../support/framework.js';

describe('PUT /update', () => {
  const cadre = useCadre();
  const c1 = (fields) => ({ code: 'c1', languageCode: 'EN', ...fields });
  const stored = async () => (await cadre.search({ language: 'en' })).result.entity[0];
  const level = (levelNumber, levelName, levelDescription) => ({ levelNumber, levelName, levelDescription });

  let second;

  before(async () => (second = await newUser(cadre, 'second', 'EDITOR')));

  beforeEach(async () => {
    await cadre.clear();
    const competencyLevels = [level(1, 'Aware', 'Knows'), level(2, 'Able', 'Does')];
    await ok(
      cadre.create(
        variant('C1', 'en', { description: 'Old', area: 'North', type: 'Domain', competencyLevels }),
      ),
    );
    await ok(cadre.create(variant('C1', 'hi')));
  });

  it('keeps absent and null fields, stores an empty one, and ignores unknown ones', async () => {
    const { status, body } = await second.update([c1({ id: 9, name: 'New', area: null, description: '' })]);
    const expected = {
      name: 'New',
      description: '',
      area: 'North',
      type: 'Domain',
      entityId: '1',
      createdBy: 'tester',
      updatedBy: 'second',
    };
    expect([status, body.id, body.result.count]).to.eql([200, 'api.entity.update', 1]);
    expect(body.result.entity[0]).to.include(expected);
    expect(await stored()).to.include(expected);
    expect((await cadre.hierarchy('C1', 'hi')).result.entityName).to.equal('C1 in hi');
  });

  it('merges levels by number without being told the type', async () => {
    await ok(cadre.update([c1({ competencyLevels: [level(5, 'Mentor'), level(2, null, 'Does alone')] })]));
    expect((await stored()).levels).to.eql([
      level(1, 'Aware', 'Knows'),
      level(2, 'Able', 'Does alone'),
      level(5, 'Mentor', null),
    ]);
  });

  it('removes a level that is left blank', async () => {
    await ok(cadre.update([c1({ competencyLevels: [level(1, '', ''), level(4, '', '')] })]));
    expect((await stored()).levels).to.eql([level(2, 'Able', 'Does')]);
    expect(await cadre.cypher('MATCH (level:Level) RETURN level.number AS number')).to.eql([{ number: 2 }]);
  });

  it('changes the id only on request', async () => {
    expect((await ok(cadre.update([c1({ entityId: '' })]))).result.entity[0].entityId).to.equal('1');
    await ok(cadre.update([c1({ entityId: '70' })]));
    expect((await stored()).entityId).to.equal('70');
    expect((await cadre.create(variant('C2'))).result.entity[0].entityId).to.equal('71');
  });

  it("keeps the code node's caption in step with the default language", async () => {
    await ok(cadre.update([c1({ name: 'New' }), { code: 'C1', languageCode: 'hi', name: 'नया' }]));
    expect(await cadre.cypher('MATCH (entity:Entity) RETURN entity.name AS name')).to.eql([{ name: 'New' }]);
  });

  it('makes no revision, and claims no authorship, when nothing changes', async () => {
    const response = await ok(second.update([c1({ area: 'North' })]));
    expect([response.revision, (await stored()).updatedBy]).to.eql([2, 'tester']);
  });

  for (const [problem, item, status, err, message] of [
    ['an unknown code', { code: 'C9', languageCode: 'en' }, 404, 'NOT_FOUND', /"C9"/],
    ['an unknown language', c1({ languageCode: 'ta' }), 404, 'NOT_FOUND', /language ta. It has: en, hi/],
    ['another type', c1({ entityType: 'ROLE' }), 409, 'TYPE_CONFLICT', /COMPETENCY, not ROLE/],
    ['no language', { code: 'C1' }, 400, 'INVALID_REQUEST', /^Item 2: languageCode is required/],
    ['a blank code', c1({ code: ' ' }), 400, 'INVALID_REQUEST', /^Item 2: code must not be empty/],
  ]) {
    it(`stores none of a batch with ${problem}`, async () => {
      await refused(cadre.update([c1({ name: 'New' }), item]), status, err, message);
      expect((await stored()).name).to.equal('C1 in en');
    });
  }

  it('refuses an empty batch, and one without an author behind a gateway', async () => {
    await refused(cadre.update([]), 400, 'INVALID_REQUEST', /at least 1 item/);
    await withCadre({ meilisearch: null, env: { CADRE_AUTH: 'gateway' } }, (gateway) =>
      refused(gateway.update([c1({})], { userId: '' }), 400, 'INVALID_REQUEST', /userId/),
    );
  });
});

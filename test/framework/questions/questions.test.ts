import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { codesOf, draw, variant } from '../../support/framework.js';

describe('the analysis routes', () => {
  const cadre = useCadre({ meilisearch: null });
  const get = async (route, query) => (await ok(cadre.get(route, query))).result;
  const gaps = (list) =>
    list.map(({ entityCode, fromLevel, toLevel }) => `${entityCode} ${fromLevel}>${toLevel}`);

  before(async () => {
    const upper = ['P1 > R10 R2', 'P2 > R2 R3', 'P3 > R3', 'P4', 'R10 > A1 A2', 'R2 > A2', 'R3 > A3'];
    await draw(cadre, ...upper, 'A1 > C1:1,3 C2 C5:2', 'A2 > C1:2 C3:4', 'A3 > C1:1 C3:5 C4:1 C2');
    for (const code of ['R2', 'C1', 'A2']) await ok(cadre.create(variant(code, 'hi')));
  });

  it('give an entity with its variants, its parents by code and its children as their author ordered them', async () => {
    const item = await get('items/a2', { language: 'hi-IN' });
    expect(item).to.include({
      entityType: 'ACTIVITY',
      entityCode: 'A2',
      entityName: 'A2 in hi',
      language: 'hi',
    });
    expect(item.variants.map(({ id }) => id)).to.eql(['A2_en', 'A2_hi']);
    expect(item.parents.map(({ entityName }) => entityName)).to.eql(['R2 in hi', 'R10 in en']);
    expect(item.children.map(({ entityCode, competencies }) => [entityCode, competencies])).to.eql([
      ['C1', [2]],
      ['C3', [4]],
    ]);
    expect(codesOf((await get('items/P1')).children)).to.eql(['R10', 'R2']);
  });

  it('give everything above an entity once, with true totals under a limit', async () => {
    const { positions, roles, activities } = await get('items/C3/usage');
    expect([positions, roles, activities].map(codesOf)).to.eql([
      ['P1', 'P2', 'P3'],
      ['R2', 'R3', 'R10'],
      ['A2', 'A3'],
    ]);
    const limited = await get('items/C3/usage', { limit: 1 });
    expect([codesOf(limited.roles), limited.total]).to.eql([
      ['R2'],
      { positions: 3, roles: 3, activities: 2 },
    ]);
    expect((await get('items/P1/usage')).total).to.eql({ positions: 0, roles: 0, activities: 0 });
  });

  it('give each required competency once, at the highest level required', async () => {
    const { count, entity } = await get('items/P1/requirements', { language: 'hi' });
    const nameAndLevel = ({ entityName, level }) => `${entityName}: ${level}`;
    expect([count, ...entity.map(nameAndLevel)]).to.eql([
      4,
      'C1 in hi: 3',
      'C2 in en: null',
      'C3 in en: 4',
      'C5 in en: 2',
    ]);
    expect(entity[0].activities.map(nameAndLevel)).to.eql(['A1 in en: 3', 'A2 in hi: 2']);
    expect(codesOf((await get('items/A2/requirements')).entity)).to.eql(['C1', 'C3']);
  });

  it('put each competency of two positions in one of four lists', async () => {
    const { from, to, missing, higher, met, surplus } = await get('compare', { from: 'p1', to: 'P2' });
    expect(codesOf([from, to])).to.eql(['P1', 'P2']);
    expect([missing, higher, met, surplus].map(gaps)).to.eql([
      ['C4 null>1'],
      ['C3 4>5'],
      ['C1 3>2', 'C2 null>null'],
      ['C5 2>null'],
    ]);
    const same = await get('compare', { from: 'P1', to: 'P1' });
    expect([same.met.length, same.missing, same.higher, same.surplus]).to.eql([4, [], [], []]);
  });

  it('rank other positions by the levels that they share', async () => {
    const ranked = async (code, query) =>
      (await get(`items/${code}/similar`, query)).entity.map(({ entityCode, score, shared }) => [
        entityCode,
        score,
        shared,
      ]);
    // The levels of C1 to C5 are 3 1 4 - 2 for P1, 2 1 5 1 - for P2, and 1 1 5 1 - for P3.
    expect(await ranked('P2')).to.eql([
      ['P3', 0.8889, 4],
      ['P1', 0.5833, 3],
    ]);
    expect(await ranked('P1', { limit: 1 })).to.eql([['P2', 0.5833, 3]]);
    expect(await ranked('P4')).to.eql([]);
  });

  it('count what is below each entity once, in pages', async () => {
    const counts = ({ entity }) =>
      entity.map((item) => [item.entityCode, item.roles, item.activities, item.competencies].join(' '));
    const positions = await get('summary', { entityType: 'Position' });
    expect(counts(positions)).to.eql(['P1 2 2 4', 'P2 2 2 4', 'P3 1 1 4', 'P4 0 0 0']);
    expect(positions.entity[0].entityType).to.equal('Position');
    const page = await get('summary', { offset: 12, limit: 2 });
    expect([page.total, ...counts(page)]).to.eql([15, 'R2 0 1 2', 'R3 0 1 4']);
  });

  it('find a code with a slash or a percent sign in it', async () => {
    await ok(cadre.create(variant('R/1 %2F?')));
    expect((await get(`items/${encodeURIComponent('r/1 %2f?')}`)).entityCode).to.equal('R/1 %2F?');
  });

  it('name what they cannot find or read', async () => {
    for (const route of ['', '/hierarchy', '/usage', '/requirements', '/similar', '/history'])
      await refused(cadre.get(`items/P9${route}`), 404, 'NOT_FOUND', /"P9"/);
    await refused(cadre.get('compare', { from: 'P1', to: 'P9' }), 404, 'NOT_FOUND', /"P9"/);
    await refused(cadre.get('compare', { from: 'P1' }), 400, 'INVALID_REQUEST', /^to is required/);
    await refused(cadre.get('items/P1', { language: '?' }), 400, 'INVALID_REQUEST', /^language must be/);
    await refused(cadre.get('summary', { entityType: 'job' }), 400, 'INVALID_REQUEST', /^entityType must be/);
  });
});

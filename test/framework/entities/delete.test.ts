import { expect } from 'chai';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, idsFound, purge, treeOf, variant } from '../../support/framework.js';

describe('DELETE /delete', () => {
  const cadre = useCadre();
  const r1 = (language) => ({ entityCode: 'r1', entityType: 'Role', language });
  const deleted = (variantsDeleted, mappingsDeleted) => ({
    count: 0,
    entity: [],
    variantsDeleted,
    mappingsDeleted,
  });
  const WHOLE = 'P1(R1(A1(C1:1)) R2(A1(C1:1)))';

  beforeEach(async () => {
    await draw(cadre, 'P1 > R1 R2', 'P2 > R1', 'R1 > A1', 'R2 > A1', 'A1 > C1:1');
    await ok(cadre.create(variant('R1', 'hi')));
  });

  it('keeps the mappings while another language remains', async () => {
    const { body } = await ok(cadre.delete([r1('EN')]));
    expect([body.id, body.result]).to.eql(['api.entity.delete', deleted(1, 0)]);
    expect(await treeOf(cadre, 'P1')).to.equal(WHOLE);
    expect(await idsFound(cadre, { entityType: 'ROLE' })).to.eql(['R1_hi', 'R2_en']);
  });

  for (const [how, request] of [
    ['its last language', [r1('en'), r1('hi')]],
    ['a purge', [{ ...r1('en'), purgeAllLanguage: 'true' }]],
    ['items that overlap', [purge('R1'), r1('hi'), purge('R1')]],
  ]) {
    it(`removes an entity and its mappings both ways with ${how}`, async () => {
      expect((await ok(cadre.delete(request))).result).to.eql(deleted(2, 3));
      expect([await treeOf(cadre, 'P1'), await treeOf(cadre, 'P2')]).to.eql(['P1(R2(A1(C1:1)))', 'P2']);
      await refused(cadre.hierarchy('R1'), 404, 'NOT_FOUND', /"R1"/);
    });
  }

  it('counts a mapping between two purged entities once, and leaves no text behind', async () => {
    await ok(
      cadre.update([
        { code: 'C1', languageCode: 'en', competencyLevels: [{ levelNumber: 1, levelName: 'x' }] },
      ]),
    );
    expect((await ok(cadre.delete([purge('A1'), purge('C1')]))).result).to.eql(deleted(2, 3));
    expect(
      await cadre.cypher('RETURN COUNT { (:Variant) } AS variants, COUNT { (:Level) } AS levels'),
    ).to.eql([{ variants: 5, levels: 0 }]);
  });

  it('lets a purged code come back as another type, without its mappings', async () => {
    await ok(cadre.delete([purge('R1')]));
    await ok(cadre.create(variant('R1', 'en', { entityType: 'ACTIVITY' })));
    expect(await treeOf(cadre, 'R1')).to.equal('R1');
  });

  it('only counts in a dry run, and needs no author behind a gateway', async () => {
    const { result } = await withCadre({ meilisearch: null, env: { CADRE_AUTH: 'gateway' } }, (gateway) =>
      ok(gateway.delete([purge('R1')], { dryRun: true, userId: '' })),
    );
    expect(result).to.eql(deleted(2, 3));
    expect(await treeOf(cadre, 'P1')).to.equal(WHOLE);
  });

  for (const [problem, item, status, err, message] of [
    [
      'neither a language nor a purge',
      { ...r1(null), purgeAllLanguage: 'false' },
      400,
      'INVALID_REQUEST',
      /^Item 2: Give language/,
    ],
    ['an unknown code', purge('R9'), 404, 'NOT_FOUND', /"R9"/],
    ['another type', { ...purge('R1'), entityType: 'ACTIVITY' }, 404, 'NOT_FOUND', /ROLE, not ACTIVITY/],
    ['an unknown language', r1('ta'), 404, 'NOT_FOUND', /language ta/],
  ]) {
    it(`deletes none of a batch with ${problem}`, async () => {
      await refused(cadre.delete([purge('R2'), item]), status, err, message);
      expect(await treeOf(cadre, 'P1')).to.equal(WHOLE);
    });
  }
});

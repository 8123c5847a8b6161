import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok, refused } from '../../support/checks.js';
import { codesOf, csv, draw, idsFound, nodesOf, treeOf, variant } from '../../support/framework.js';

const level = (levelNumber, levelName) => ({ levelNumber, levelName, levelDescription: null });

describe('merging, copying and retiring', () => {
  const cadre = useCadre();
  const act = (code, action, body) => cadre.json('POST', `/v1/entity/items/${code}/${action}`, body);
  const item = async (code) => (await ok(cadre.get(`items/${code}`))).result;
  const quality = async (check) => (await ok(cadre.get('quality', { check }))).result[check].entity;
  const exported = async () =>
    Promise.all(
      ['entities', 'mappings'].map(async (part) =>
        String((await cadre.export({ format: 'csv', part })).body),
      ),
    );
  const update = (code, fields, languageCode = 'en') => ok(cadre.update([{ code, languageCode, ...fields }]));

  afterEach(async () => {
    await indexed(cadre);
    expect((await ok(cadre.get('verify'))).result.faults).to.eql([]);
  });

  describe('merge', () => {
    beforeEach(async () => {
      await draw(cadre, 'P1 > R1', 'R1 > A1 A2', 'A1 > C2:1 C3 C1:3', 'A2 > C2:2');
      await update('C1', { name: 'Cold chain', entityId: 'keep', competencyLevels: [level(1, 'Reads')] });
      await update('C2', {
        name: 'Vaccine storage',
        entityId: 'gone',
        otherNames: ['EVM'],
        description: 'Keeps it cold.',
        competencyLevels: [level(1, 'Looks'), level(2, 'Packs')],
      });
      await ok(cadre.create(variant('C2', 'hi', { name: 'शीत शृंखला' })));
    });

    it('gives the survivor the links, levels, names and languages that it lacks, and can be undone', async () => {
      const before = await exported();
      const { revision, result } = await ok(act('c2', 'merge', { into: 'C1' }));
      expect(result.entityCode).to.equal('C1');
      expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1(C1:1,3 C3) A2(C1:2)))');
      const [english, hindi] = (await item('C1')).variants;
      expect(english).to.deep.include({
        name: 'Cold chain',
        otherNames: ['Vaccine storage', 'EVM'],
        description: 'Keeps it cold.',
        competencyLevels: [level(1, 'Reads'), level(2, 'Packs')],
      });
      expect(hindi).to.include({ name: 'शीत शृंखला', entityId: 'keep' });
      await ok(cadre.revert(revision));
      expect(await exported()).to.eql(before);
      expect((await item('C2')).entityCode).to.equal('C2');
    });

    it('moves children too', async () => {
      await ok(act('A1', 'merge', { into: 'A2' }));
      expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A2(C2:1,2 C3 C1:3)))');
    });

    it('lets the old code and id lead to the survivor on every route, through a second merge too', async () => {
      await ok(act('C2', 'merge', { into: 'C1' }));
      const { revision } = await ok(act('C1', 'merge', { into: 'C3' }));
      expect(await item('C2')).to.deep.include({
        entityCode: 'C3',
        formerCodes: ['C2', 'C1'],
        formerIds: ['gone', 'keep'],
      });
      expect(await treeOf(cadre, 'c2')).to.equal('C3');
      for (const [asOf, code] of [
        [revision - 2, 'C2'],
        [revision - 1, 'C1'],
        [revision, 'C3'],
      ])
        expect((await ok(cadre.get('items/C2/hierarchy', { asOf }))).result.entityCode).to.equal(code);
      expect((await cadre.graphql('{ entity(code: "C2") { code } }')).body.data.entity.code).to.equal('C3');
      expect((await ok(cadre.get('items/C2/usage'))).result.total.positions).to.equal(1);
      await indexed(cadre);
      for (const request of [{ query: 'C2' }, { query: 'gone', field: ['entityId'] }])
        expect(await idsFound(cadre, { ...request, language: 'en' })).to.eql(['C3_en']);
    });

    it("does not let an old sheet put the duplicate's text on the survivor", async () => {
      const [sheet] = await exported();
      await ok(act('C2', 'merge', { into: 'C1' }));
      const { result } = await ok(cadre.upload(sheet, { mode: 'upsert' }));
      expect(result.warnings.join()).to.include('"C2" is now "C1", after a merge');
      expect(await item('C1')).to.include({ entityName: 'Cold chain', entityId: 'keep' });
    });

    it('refuses itself, another type, an unknown code and a retired survivor', async () => {
      await refused(act('C1', 'merge', { into: 'c1' }), 400, 'INVALID_REQUEST', /itself/);
      await refused(act('C1', 'merge', { into: 'A1' }), 409, 'TYPE_CONFLICT', /ACTIVITY/);
      await refused(act('C1', 'merge', { into: 'C9' }), 404, 'NOT_FOUND', /"C9"/);
      await ok(act('C2', 'retire'));
      await refused(act('C1', 'merge', { into: 'C2' }), 400, 'INVALID_REQUEST', /retired/);
    });
  });

  it('lists duplicates once for all their languages, and remembers those that are none', async () => {
    await cadre.clear();
    const rows = [
      ['R1', 'Home visits', 'गृह भ्रमण'],
      ['R2', 'Home visit', 'भ्रमण गृह'],
      ['R3', 'Visits home', 'अन्य'],
    ].flatMap(([code, en, hi]) =>
      Object.entries({ en, hi }).map(([language, name]) => ({ entity_type: 'ROLE', code, language, name })),
    );
    await ok(cadre.upload(csv(rows)));
    const groups = async () =>
      (await quality('nearDuplicates')).map(({ entities }) => codesOf(entities).join());
    expect(await groups()).to.eql(['R1,R2,R3']);
    await ok(act('R3', 'distinct', { from: 'R1' }));
    await ok(act('R2', 'distinct', { from: 'R3' }));
    expect(await groups()).to.eql(['R1,R2']);
    const { revision } = await ok(act('R1', 'distinct', { from: 'R2' }));
    expect(await groups()).to.eql([]);
    await ok(cadre.revert(revision));
    expect(await groups()).to.eql(['R1,R2']);
  });

  it('copies a position with roles and activities of its own, and the same competencies', async () => {
    await draw(cadre, 'P1 > R1 R2', 'R1 > A1', 'R2 > A1', 'A1 > C1:1,2');
    for (const code of ['P1', 'R1']) await ok(cadre.create(variant(code, 'hi')));
    const { revision } = await ok(act('P1', 'copy', { code: 'P2', name: 'Urban nurse' }));
    expect(await treeOf(cadre, 'P2')).to.equal(
      'P2(R-R1-IN-EN(A-A1-IN-EN(C1:1,2)) R-R2-IN-EN(A-A1-IN-EN(C1:1,2)))',
    );
    expect(await item('P2')).to.include({ entityName: 'Urban nurse', derivedFrom: 'P1' });
    const { result: hindi } = await ok(cadre.hierarchy('P2', 'hi'));
    expect([hindi.entityName, hindi.children[0].entityName]).to.eql(['Urban nurse', 'R1 in hi']);

    const { result: second } = await ok(act('P1', 'copy', { name: 'Rural nurse' }));
    const trees = await Promise.all(['P1', 'P2', second.entityCode].map((code) => cadre.hierarchy(code)));
    expect(
      new Set(trees.flatMap(({ result }) => nodesOf(result).map(({ entityId }) => entityId))).size,
    ).to.equal(13);

    expect(await quality('nearDuplicates')).to.eql([]);
    await ok(cadre.rename('P1', 'P0'));
    expect((await item('P2')).derivedFrom).to.equal('P0');
    await refused(act('P0', 'copy', { code: 'p1', name: 'Again' }), 409, 'ALREADY_EXISTS', /"p1"/);
    await refused(act('R1', 'copy', { name: 'Role' }), 409, 'TYPE_CONFLICT', /Only a position/);
    expect((await ok(cadre.revert(revision))).result).to.include({ deleted: 4 });
  });

  it('retires in every language, marks that wherever it is shown, and brings back each status', async () => {
    await draw(cadre, 'P1 > R1 R2', 'R1 > A1');
    await ok(cadre.create(variant('R1', 'hi', { status: 'Draft' })));
    await ok(act('R1', 'retire', { replacedBy: 'r2' }));
    await ok(cadre.create(variant('R1', 'ta')));
    const statuses = async () => (await item('R1')).variants.map(({ status }) => status).join();
    expect(await statuses()).to.equal('Retired,Retired,Retired');
    expect(await item('R1')).to.include({ retired: true, replacedBy: 'R2' });
    for (const { children } of [(await cadre.hierarchy('P1')).result, await item('P1')])
      expect(children.map(({ retired }) => retired)).to.eql([true, undefined]);
    expect((await quality('retiredInUse'))[0]).to.deep.include({
      entityCode: 'R1',
      replacedBy: 'R2',
      parents: ['P1'],
    });
    const { result } = await ok(
      cadre.json('POST', '/v1/entity/match', { entityType: 'ROLE', texts: ['R1 in en'] }),
    );
    expect(codesOf(result.matches[0])).to.eql(['R2']);
    await refused(act('R2', 'retire', { replacedBy: 'R1' }), 400, 'INVALID_REQUEST', /retired too/);

    await ok(cadre.json('POST', '/v1/entity/retire', { codes: ['P1', 'A1'] }));
    expect(await quality('retiredInUse')).to.eql([]);
    await ok(act('R1', 'reinstate'));
    expect(await statuses()).to.equal('Active,Draft,Active');
    expect((await item('R1')).replacedBy).to.equal(null);
  });
});

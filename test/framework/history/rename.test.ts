import { expect } from 'chai';
import { useCadre, withCadre } from '../../support/cadre.js';
import { eventually, indexed, ok, refused } from '../../support/checks.js';
import { csv, draw, idsFound, pair, purge, treeOf, variant } from '../../support/framework.js';

describe('POST /items/{code}/rename', () => {
  const cadre = useCadre();
  const resolvedCode = async (code, query) =>
    (await cadre.get(`items/${code}/hierarchy`, query)).result?.entityCode;

  beforeEach(() => draw(cadre, 'P1 > R1 R2', 'R1 > A1'));

  it('keeps links, ids and history, and the old code works on every route', async () => {
    const { entityId } = (await cadre.get('items/R1')).result;
    expect((await ok(cadre.rename('r1', ' R7 '))).result).to.eql({
      entityType: 'ROLE',
      entityCode: 'R7',
      formerCodes: ['R1'],
    });
    await ok(cadre.rename('R1', 'R8'));
    expect([await treeOf(cadre, 'P1'), await treeOf(cadre, 'r1')]).to.eql(['P1(R8(A1) R2)', 'R8(A1)']);
    expect((await cadre.get('items/R7')).result).to.deep.include({
      entityCode: 'R8',
      entityId,
      formerCodes: ['R1', 'R7'],
    });
    expect((await cadre.children('R1')).result[0].entityCode).to.equal('R8');
    expect((await cadre.get('items/R1/history')).result.entity.map(({ entityCode }) => entityCode)).to.eql([
      'R8',
      'R7',
      'R1',
      'R1',
    ]);
    expect(String((await cadre.export({ format: 'csv', root: 'R1' })).body)).to.include(',R8,');
    expect((await cadre.graphql('{ entity(code: "r1") { code } }')).body.data).to.eql({
      entity: { code: 'R8' },
    });

    await ok(cadre.update([{ code: 'R1', languageCode: 'en', name: 'Outreach' }]));
    await ok(cadre.map([pair('P1', 'R2'), pair('P1', 'R1'), pair('P1', 'R8')]));
    const { result } = await ok(
      cadre.upload(csv([{ entity_type: 'ROLE', code: 'R1', name: 'पहुँच' }]), { language: 'hi' }),
    );
    expect(result.warnings).to.eql(['Row 2: "R1" has been renamed, so this row is for "R8".']);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R2 R8(A1))');

    await indexed(cadre);
    const search = { query: 'r1', field: ['code'], strict: true };
    expect(await idsFound(cadre, search)).to.eql(['R8_en', 'R8_hi']);
    await withCadre({ meilisearch: null }, async (other) =>
      expect(await idsFound(other, search)).to.eql(['R8_en', 'R8_hi']),
    );
  });

  it('finds the past of an entity by the code that it had then, or has now', async () => {
    const { revision } = await ok(cadre.rename('R1', 'R7'));
    expect([
      await resolvedCode('R1', { asOf: revision - 1 }),
      await resolvedCode('R7', { asOf: revision - 1 }),
      await resolvedCode('R1', { asOf: revision }),
    ]).to.eql(['R1', 'R1', 'R7']);
  });

  it("refuses a code that is taken, and another's former code unless told to reuse it", async () => {
    await refused(cadre.rename('R1', 'r2'), 409, 'ALREADY_EXISTS', /"R2" is taken/);
    await refused(cadre.rename('R1', ' '), 400, 'INVALID_REQUEST', /^code must not be empty/);
    await refused(cadre.rename('R9', 'R8'), 404, 'NOT_FOUND', /"R9"/);
    await ok(cadre.rename('R1', 'R7'));
    await refused(cadre.rename('R2', 'R1'), 409, 'ALREADY_EXISTS', /former code of "R7".*reuse: true/);
    await ok(cadre.rename('R2', 'R1', { reuse: true }));
    await ok(cadre.delete([purge('R1')]));
    expect([await resolvedCode('R1'), await resolvedCode('R2'), await resolvedCode('R7')]).to.eql([
      undefined,
      undefined,
      'R7',
    ]);
    await ok(cadre.create(variant('R1')));
  });

  it('changes only the letter case, and leaves no trace of the new code once undone', async () => {
    expect((await ok(cadre.rename('R1', 'r1'))).result).to.deep.include({
      entityCode: 'r1',
      formerCodes: [],
    });
    await ok(cadre.revert((await ok(cadre.rename('R1', 'R7'))).revision));
    expect([await resolvedCode('R1'), await resolvedCode('R7')]).to.eql(['r1', undefined]);
  });

  it('also applies to a code that is changed directly in Cypher', async () => {
    await cadre.cypher("MATCH (role:Entity {key: 'r1'}) SET role.code = 'R7'");
    await eventually(async () => expect(await resolvedCode('R1')).to.equal('R7'));
  });
});

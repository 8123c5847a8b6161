import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { eventually, indexed, ok, revisionOf } from '../../support/checks.js';
import { draw, idsFound, treeOf, variant } from '../../support/framework.js';

describe('an edit made directly in Cypher', () => {
  const cadre = useCadre();
  let start;

  const logSinceStart = () =>
    cadre.cypher(
      `MATCH (revision:Revision)-[:RECORDED]->(state) WHERE revision.number > $start
       WITH revision, state ORDER BY revision.number, state.key
       RETURN revision.by AS by, collect(state.key + CASE WHEN state.json IS NULL THEN ' gone' ELSE '' END) AS touched`,
      { start },
    );

  async function edit(statement, touched) {
    await cadre.cypher(statement);
    await eventually(async () => expect(await logSinceStart()).to.eql([{ by: 'cypher', touched }]));
    await indexed(cadre);
  }

  beforeEach(async () => {
    await draw(cadre, 'P1 > R1', 'P2 > R1', 'R1 > A1', 'A1 > C1:1', 'R2');
    const competencyLevels = [{ levelNumber: 1, levelName: 'Aware' }];
    start = (await ok(cadre.update([{ code: 'C1', languageCode: 'en', competencyLevels }]))).revision;
  });

  it('to a name is logged, searchable and shown as the caption', async () => {
    await edit("MATCH (:Entity {code: 'R1'})-[:HAS_VARIANT]->(v) SET v.name = 'Outreach'", ['r1']);
    expect((await cadre.search({ query: 'outreech' })).result.entity[0]).to.include({
      id: 'R1_en',
      updatedBy: 'cypher',
    });
    expect(
      await cadre.cypher(
        "MATCH (e:Entity {code: 'R1'})-->(v:Variant) RETURN e.name AS name, v.searchName AS words",
      ),
    ).to.eql([{ name: 'Outreach', words: 'outreach' }]);
  });

  it('that creates an entity has it completed', async () => {
    await edit(
      "CREATE (:Entity:Role {code: 'R10'})-[:HAS_VARIANT]->(:Variant {language: 'hi', name: 'परामर्श'})",
      ['r10'],
    );
    expect((await cadre.search({ query: 'परामर्श' })).result.entity[0]).to.include({
      id: 'R10_hi',
      entityId: '7',
      status: 'Active',
    });
    expect(await idsFound(cadre, { entityType: 'ROLE' })).to.eql(['R1_en', 'R2_en', 'R10_hi']);
  });

  it('that creates a code without text leaves it in trees, and the API can add a variant', async () => {
    await edit("MATCH (p:Entity {code: 'P2'}) CREATE (p)-[:HAS_ROLE]->(:Entity:Role {code: 'R3'})", [
      'p2',
      'r3',
    ]);
    expect(await treeOf(cadre, 'P2')).to.equal('P2(R1(A1(C1:1)) R3)');
    await ok(cadre.create(variant('R3')));
  });

  it('that deletes an entity deletes its variants and levels, and logs its parents', async () => {
    await edit("MATCH (e:Entity) WHERE e.code IN ['R1', 'C1'] DETACH DELETE e", [
      'a1',
      'c1 gone',
      'p1',
      'p2',
      'r1 gone',
    ]);
    expect(
      await cadre.cypher('RETURN COUNT { (:Variant) } AS variants, COUNT { (:Level) } AS levels'),
    ).to.eql([{ variants: 4, levels: 0 }]);
    expect(await idsFound(cadre, { query: 'R', field: ['code'] })).to.eql(['R2_en']);
  });

  it('that renames a code keeps its links', async () => {
    await edit("MATCH (e:Entity {code: 'R1'}) SET e.code = 'R9'", ['r9']);
    expect(await treeOf(cadre, 'r9')).to.equal('R9(A1(C1:1))');
    expect(await idsFound(cadre, { query: 'R', field: ['code'] })).to.eql(['R2_en', 'R9_en']);
  });

  for (const [what, statement, touched] of [
    [
      'adds a mapping',
      "MATCH (p:Entity {code: 'P1'}), (r:Entity {code: 'R2'}) CREATE (p)-[:HAS_ROLE]->(r)",
      ['p1'],
    ],
    ['removes a mapping', "MATCH (:Entity {code: 'P2'})-[edge:HAS_ROLE]->() DELETE edge", ['p2']],
    ["changes a mapping's levels", 'MATCH ()-[edge:REQUIRES]->() SET edge.levels = [2]', ['a1']],
    ["removes a mapping's levels", 'MATCH ()-[edge:REQUIRES]->() REMOVE edge.levels', ['a1']],
    ['changes a level', "MATCH (level:Level) SET level.description = 'New'", ['c1']],
    ['deletes a level', 'MATCH (level:Level) DETACH DELETE level', ['c1']],
    ['deletes a variant', "MATCH (:Entity {code: 'C1'})-[:HAS_VARIANT]->(v) DETACH DELETE v", ['c1']],
    ['retypes an unmapped entity', "MATCH (e:Entity {code: 'R2'}) REMOVE e:Role SET e:Activity", ['r2']],
    [
      'strips an entity of its labels',
      "MATCH (e:Entity {code: 'R2'})-->(v) DETACH DELETE v REMOVE e:Entity:Role",
      ['r2 gone'],
    ],
  ]) {
    it(`that ${what} is logged`, () => edit(statement, touched));
  }

  it('that is too large for one transaction is logged in several, before the next write', async () => {
    // Marks of entities that do not exist fill the first transaction as real ones would, and much sooner.
    await cadre.cypher(
      `MATCH (r:Role)-[:HAS_VARIANT]->(v) SET v.area = 'North' WITH r ORDER BY r.code WITH collect(r.uid) AS uids
       CREATE (:DirectEdit {log: 'framework', uids: [uids[0]] + [n IN range(1, 10000) | toString(n)] + [uids[1]]})`,
      {},
      { metadata: { app: 'cadre' } },
    );
    expect((await ok(cadre.update([{ code: 'R2', languageCode: 'en', name: 'New' }]))).revision).to.equal(
      start + 3,
    );
    expect(await logSinceStart()).to.eql([
      { by: 'cypher', touched: ['r1', 'r2'] },
      { by: 'tester', touched: ['r2'] },
    ]);
  });

  it('is not credited to the next writer', async () => {
    await cadre.cypher("MATCH (:Entity {code: 'R1'})-[:HAS_VARIANT]->(v) SET v.area = 'North'");
    await ok(cadre.update([{ code: 'R1', languageCode: 'en', name: 'New' }]));
    expect(await logSinceStart()).to.eql([
      { by: 'cypher', touched: ['r1'] },
      { by: 'tester', touched: ['r1'] },
    ]);
  });

  it('that changes nothing of the model makes no revision', async () => {
    await cadre.cypher("MATCH (e:Entity {code: 'R1'}) SET e.note = 'seen'");
    await eventually(async () =>
      expect(await cadre.cypher('MATCH (edit:DirectEdit) RETURN edit')).to.eql([]),
    );
    expect(await revisionOf(cadre)).to.equal(start);
  });

  it('that left values of any type while there was no guard blocks no write', async () => {
    await cadre.cypher(
      `MATCH (c:Entity {code: 'C1'})<-[edge]-(a), (c)-[:HAS_VARIANT]->(v)-[:HAS_LEVEL]->(level)
       SET v.name = 7, v.area = [1], v.createdAt = 'spoilt', v.reviewedAt = datetime('2026-03-05T10:00[Asia/Kolkata]'),
         level.name = true, edge.levels = 2
       CREATE (c)-[:HAS_VARIANT]->(:Variant), (:DirectEdit {log: 'framework', uids: [c.uid, a.uid]})`,
      {},
      { metadata: { app: 'cadre' } },
    );
    const { result } = await ok(cadre.update([{ code: 'C1', languageCode: 'en', description: 'New' }]));
    expect(result.entity[0]).to.include({ name: '7', area: '[1]', createdAt: null, description: 'New' });
    expect((await cadre.export({ format: 'csv' })).body.toString()).to.include('2026-03-05T04:30:00.000Z');
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1)');
  });

  it('that corrupts additional properties fails no search', async () => {
    await edit("MATCH (:Entity {code: 'R2'})-[:HAS_VARIANT]->(v) SET v.additionalProperties = '{oops'", [
      'r2',
    ]);
    expect((await ok(cadre.search({ query: 'R2' }))).result.entity[0].additionalProperties).to.equal(null);
  });
});

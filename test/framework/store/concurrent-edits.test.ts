import { expect } from 'chai';
import { pino } from 'pino';
import { Store } from '../../../src/framework/store/store.js';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { useCadre } from '../../support/cadre.js';
import { failureOf, ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw, treeOf } from '../../support/framework.js';

describe('a direct edit that commits in the middle of a write', () => {
  const cadre = useCadre({ meilisearch: null });
  let graph, store;
  before(async () => {
    graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
    store = new Store(graph, { defaultLanguage: 'en', review: {} }, pino({ level: 'silent' }));
  });
  after(() => graph.close());
  beforeEach(async () => {
    await draw(cadre, 'P1 > R1', 'R2', 'R3', 'A1 > C1:1 C2:1');
    await ok(
      cadre.update([
        { code: 'C1', languageCode: 'en', competencyLevels: [{ levelNumber: 1, levelName: 'Aware' }] },
      ]),
    );
  });

  /** The write has loaded its entities when the direct edit commits. */
  const interleave = (cypher, change) =>
    store.write('update', { by: 'tester' }, async ({ draft }) => {
      await draft.load(['P1', 'R2', 'A1', 'C1']);
      await cadre.cypher(cypher);
      change(draft);
    });

  const addChild = (draft) => {
    draft.get('P1').children = [...draft.get('P1').children, { uid: draft.get('R2').uid, levels: [] }];
  };

  afterEach('the log has both', async () => expect((await ok(cadre.get('verify'))).result.faults).to.eql([]));

  it('keeps the mapping that it added', async () => {
    await interleave("MATCH (p:Position), (r:Role {code: 'R3'}) CREATE (p)-[:HAS_ROLE]->(r)", addChild);
    await store.logDirectEdits();
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1 R2 R3)');
  });

  it("keeps the levels that it gave another of the parent's mappings", async () => {
    await interleave("MATCH ()-[edge:REQUIRES]->({code: 'C2'}) SET edge.levels = [4]", (draft) => {
      const activity = draft.get('A1');
      activity.children = activity.children.with(0, { ...activity.children[0], levels: [2] });
    });
    await store.logDirectEdits();
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:2 C2:4)');
  });

  it('keeps the level that it added, and the code that it changed', async () => {
    const cypher =
      "MATCH (c {code: 'C1'})-[:HAS_VARIANT]->(v) SET c.code = 'C9' CREATE (v)-[:HAS_LEVEL]->(:Level {number: 2, name: 'Able'})";
    await interleave(cypher, (draft) => {
      Object.assign(draft.get('C1').variants[0], {
        name: 'New',
        levels: [{ number: 1, name: 'Informed', description: null }],
      });
    });
    await store.logDirectEdits();
    const { entityCode, entityName, variants } = (await ok(cadre.get('items/C9'))).result;
    expect([entityCode, entityName, variants[0].competencyLevels.map(({ levelName }) => levelName)]).to.eql([
      'C9',
      'New',
      ['Informed', 'Able'],
    ]);
  });

  it('fails the write if it changed the type of a child that is being mapped', async () => {
    const error = await failureOf(
      interleave("MATCH (r {code: 'R2'}) REMOVE r:Role SET r:Activity", addChild),
    );
    expect([error.code, await treeOf(cadre, 'P1')]).to.eql(['EDIT_CONFLICT', 'P1(R1)']);
  });
});

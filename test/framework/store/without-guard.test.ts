import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { startCadre, useCadre, withCadre } from '../../support/cadre.js';
import { eventually, failureOf, ok, refused } from '../../support/checks.js';
import { QUICK_JAVA, startNeo4j } from '../../support/engines.js';
import { draw, idsFound, pair, treeOf, variant } from '../../support/framework.js';

describe('on a Neo4j without APOC', () => {
  let neo4j;
  let firstStarts;
  const cadre = useCadre(async () => {
    neo4j = await startNeo4j({ apoc: false, javaOptions: QUICK_JAVA });
    firstStarts = await Promise.all([1, 2].map(() => startCadre({ neo4j, meilisearch: null })));
    await Promise.all(firstStarts.map(({ stop }) => stop()));
    return { neo4j, meilisearch: null };
  });
  before(() => draw(cadre, 'P1 > R1', 'R1 > A1'));
  after(() => neo4j?.stop());

  it('runs each migration once, though two instances start together', () => {
    const applied = firstStarts.flatMap(({ logs }) => logs.flatMap(({ migration }) => migration ?? []));
    expect(applied).to.include('001-log');
    expect(applied).to.have.length(new Set(applied).size);
  });

  it('is ready, and says that there is no guard', async () => {
    const { status, body } = await cadre.ready();
    expect([status, body.status, body.guard.status]).to.eql([200, 'degraded', 'unavailable']);
    expect(body.guard.detail).to.match(/^APOC is not installed/);
    expect(body.search).to.eql({ engine: 'neo4j', meilisearch: 'off', lag: null });
  });

  it('still refuses through the API what the guard would', async () => {
    await refused(cadre.map([pair('P1', 'A1')]), 400, 'INVALID_MAPPING', /POSITION_ACTIVITY/);
    await refused(
      cadre.map([{ ...pair('P1', 'A1'), childEntityType: 'ROLE' }]),
      409,
      'TYPE_CONFLICT',
      /"A1"/,
    );
    await refused(cadre.create(variant('r1')), 409, 'ALREADY_EXISTS', /"R1"/);
    await refused(
      cadre.update([variant('R1', 'en', { entityType: 'ACTIVITY' })]),
      409,
      'TYPE_CONFLICT',
      /"R1"/,
    );
    await ok(cadre.map([pair('P1', 'R1')], { mode: 'add' }));
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1))');
    expect(await idsFound(cadre, { query: 'r1', field: ['code'] })).to.eql(['R1_en']);
  });

  it('shows a direct edit soon, though Cadre is not notified of it', async () => {
    const nameOf = async () => (await ok(cadre.hierarchy('A1'))).result.entityName;
    await nameOf();
    await cadre.cypher("MATCH (:Activity)-[:HAS_VARIANT]->(text) SET text.name = 'Edited'");
    await eventually(async () => expect(await nameOf()).to.equal('Edited'));
  });

  it('is healthy, and keeps its caches until a reindex, if the operator declares that there is no guard', async () => {
    await withCadre({ neo4j, meilisearch: null, env: { CADRE_GUARD: 'off' } }, async (declared) => {
      const { status, guard } = (await declared.ready()).body;
      expect([status, guard.status]).to.eql(['up', 'off']);
      expect(JSON.stringify(declared.logs)).not.to.include('guard');
      const etagOf = async () => (await ok(declared.get('items/P1/hierarchy'))).headers.get('etag');
      const first = await etagOf();
      await cadre.cypher("MATCH (:Position)-[:HAS_VARIANT]->(text) SET text.name = 'Reindexed'");
      await sleep(1100);
      expect(await etagOf()).to.equal(first);
      await ok(declared.send('POST', '/v1/entity/reindex'));
      expect((await ok(declared.hierarchy('P1'))).result.entityName).to.equal('Reindexed');
    });
  });

  it('does not follow an edge between the wrong types', async () => {
    await cadre.cypher('MATCH (p:Position), (a:Activity) CREATE (a)-[:REQUIRES]->(p), (p)-[:HAS_ROLE]->(a)');
    expect(await treeOf(cadre, 'p1')).to.equal('P1(R1(A1))');
  });

  it('has verify report each broken rule, and still serves every analysis route', async () => {
    await cadre.cypher(`
      MATCH (p:Position), (r:Role)-[:HAS_VARIANT]->(text), (a:Activity)
      SET text.area = 7, text.updatedAt = 'yesterday', r.formerCodes = 3
      CREATE (p)-[:HAS_ROLE]->(r), (a)-[:REQUIRES {levels: 'high'}]->(c:Entity:Competency {code: 'C1', key: 'c1', uid: 'c'}),
        (c)-[:HAS_VARIANT]->(first:Variant {language: 'en', name: 5}), (c)-[:HAS_VARIANT]->(:Variant {language: 'en', name: 'x'}),
        (first)-[:HAS_LEVEL]->(:Level {number: 1, name: 1}), (first)-[:HAS_LEVEL]->(:Level {number: 1}),
        (text)-[:HAS_LEVEL]->(:Level {number: 9}), (r)-[:HAS_ACTIVITY]->(:Activity {code: ' A2'}), (:Entity:Role {code: 'r1'}),
        (:Variant {language: 'English', name: 'Stray'}), (:Level {number: 1})`);
    const { ok: isValid, index, faults } = (await ok(cadre.get('verify'))).result;
    const model = faults.flatMap(({ area, problem, examples }) =>
      area === 'model' ? `${problem}: ${examples.join().replace(/\d+:[\w-]+:\d+/, 'a node')}` : [],
    );
    expect([isValid, index, ...model]).to.eql([
      false,
      'off',
      'a level does not belong to exactly one variant: a node',
      'a level has a value of the wrong type: C1',
      'a level lacks a number from 1 to 5: R1',
      'a variant does not belong to exactly one entity: a node',
      'a variant has a value of the wrong type: R1',
      'a variant has no name: C1',
      'a variant has two levels with the same number: C1',
      'a variant lacks a language written like en or hi-IN: a node',
      'an edge has levels that are not a list of 1 to 5 on REQUIRES: A1 -> C1',
      'an edge is not allowed between these types: A1 -> P1,P1 -> A1',
      'an entity has no uid:  A2,r1',
      'an entity has no variant:  A2,r1',
      'an entity has two variants in one language: C1',
      'an entity lacks a code of 1 to 100 characters without spaces around it:  A2',
      'an entity lacks the label Entity, or does not have exactly one type:  A2',
      'an entity that is not a competency has levels: R1',
      'formerCodes is not a list of codes: R1',
      'the key of an entity is not its code in lower case:  A2,r1',
      'two entities are joined twice: P1 -> R1',
      'two entities have the same code: r1',
    ]);
    await eventually(() => ok(cadre.get('items/C1/usage')));
    for (const route of ['R1', 'C1/usage', 'P1/requirements', 'A1/similar', 'P1/hierarchy'])
      await ok(cadre.get(`items/${route}`));
    for (const route of ['compare', 'summary', 'quality'])
      await ok(cadre.get(route, { from: 'P1', to: 'A1' }));
    await ok(cadre.export({ format: 'case' }));
  });

  it('responds 503, and stays alive, once the database has gone', async () => {
    await neo4j.stop();
    const response = await refused(cadre.hierarchy('P1'), 503, 'UNAVAILABLE', /database is not available/);
    expect(response.headers.get('retry-after')).to.equal('5');
    expect([(await cadre.ready()).status, (await cadre.send('GET', '/health/live')).status]).to.eql([
      503, 200,
    ]);
    expect((await failureOf(startCadre({ neo4j }))).message).to.match(
      /Cannot use the Neo4j at .* does not answer/,
    );
  });
});

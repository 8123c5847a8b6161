import { expect } from 'chai';
import { startCadre, useCadre } from '../../support/cadre.js';
import { failureOf, ok, refused } from '../../support/checks.js';
import { startNeo4j } from '../../support/engines.js';
import { draw, idsFound, pair, treeOf, variant } from '../../support/framework.js';

describe('on a Neo4j without APOC', () => {
  let neo4j;
  let firstStarts;
  const cadre = useCadre(async () => {
    neo4j = await startNeo4j({ apoc: false });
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

  it('does not follow an edge off the chain', async () => {
    await cadre.cypher('MATCH (p:Position), (a:Activity) CREATE (a)-[:REQUIRES]->(p), (p)-[:HAS_ROLE]->(a)');
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1(A1))');
  });

  it('answers 503, and stays alive, once the database has gone', async () => {
    await neo4j.stop();
    const answer = await refused(cadre.hierarchy('P1'), 503, 'UNAVAILABLE', /database is not available/);
    expect(answer.headers.get('retry-after')).to.equal('5');
    expect([(await cadre.ready()).status, (await cadre.send('GET', '/health/live')).status]).to.eql([
      503, 200,
    ]);
    expect((await failureOf(startCadre({ neo4j }))).message).to.match(
      /Cannot use the Neo4j at .* does not answer/,
    );
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { loadEntities } from '../../../src/framework/store/load.js';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { RevisionLog } from '../../../src/platform/index.js';
import { startCadre, useCadre, withCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw, pair, purge, treeOf, variant } from '../../support/framework.js';

describe("the framework's revision log", () => {
  const cadre = useCadre();
  let graph, log;

  before(async () => {
    graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
    log = new RevisionLog(graph, 'framework');
  });
  after(() => graph.close());

  it('records who, when and what for each write', async () => {
    await cadre.clear();
    const { result } = await ok(cadre.create(variant('R1')));
    // Only a request through a gateway can write without naming an author.
    await withCadre({ meilisearch: null, env: { CADRE_AUTH: 'gateway' } }, (gateway) =>
      ok(gateway.delete([purge('R1')], { userId: '' })),
    );
    const rows = await cadre.cypher(
      'MATCH (r:Revision) RETURN [r.number, r.by, r.action] AS what, r.at.epochMillis AS at ORDER BY r.number',
    );
    expect(rows.map(({ what }) => what)).to.eql([
      [1, 'tester', 'create'],
      [2, 'anonymous', 'delete'],
    ]);
    expect(rows[0].at).to.equal(Date.parse(result.entity[0].createdAt));
  });

  it('equals the graph after any sequence of writes, refused ones among them', async () => {
    const code = fc.constantFrom('P1', 'P2', 'R1', 'R2', 'A1', 'A2', 'C1', 'C2');
    const language = fc.constantFrom('en', 'hi');
    const link = fc.tuple(
      fc.constantFrom('PR', 'RA', 'AC'),
      fc.integer({ min: 1, max: 2 }),
      fc.integer({ min: 1, max: 2 }),
      fc.subarray([1, 2, 3]),
    );
    const pairs = fc.array(
      link.map(([[a, b], m, n, levels]) => pair(a + m, b + n, levels)),
      { minLength: 1, maxLength: 2 },
    );
    const write = fc.oneof(
      { weight: 4, arbitrary: fc.tuple(code, language).map(([c, l]) => ['create', variant(c, l)]) },
      {
        weight: 2,
        arbitrary: fc
          .tuple(code, language, fc.string())
          .map(([c, l, area]) => ['update', [variant(c, l, { area })]]),
      },
      {
        weight: 4,
        arbitrary: fc
          .tuple(pairs, fc.constantFrom('replace', 'add', 'remove'))
          .map(([body, mode]) => ['map', body, { mode }]),
      },
      {
        weight: 1,
        arbitrary: fc
          .tuple(code, language, fc.boolean())
          .map(([c, l, all]) => ['delete', [{ ...purge(c), language: l, purgeAllLanguage: all }]]),
      },
    );
    await cadre.clear();
    for (const [route, ...request] of fc.sample(write, { seed: 11, numRuns: 120 })) {
      expect((await cadre[route](...request)).status).to.be.oneOf([200, 201, 404, 409]);
      const uids = (await cadre.cypher('MATCH (n:Entity|State) RETURN DISTINCT n.uid AS uid')).map(
        ({ uid }) => uid,
      );
      const logged = [...(await log.past.statesAt(uids, (await log.head()).revision)).values()].flatMap(
        ({ value }) => value ?? [],
      );
      expect(logged).to.have.deep.members(await loadEntities(graph.read, uids));
    }
    expect((await log.head()).revision).to.be.above(40);
  });

  it('numbers the writes of two instances without a gap, and loses none', async () => {
    const roles = Array.from({ length: 20 }, (_, n) => `R${n}`);
    const { revision } = await draw(cadre, 'P1', ...roles);
    const other = await startCadre();
    const responses = await Promise.all(
      roles.map((role, n) => [cadre, other][n % 2].map([pair('P1', role)], { mode: 'add' })),
    ).finally(other.stop);
    expect(responses.map((response) => response.revision - revision)).to.have.members(
      roles.map((_, n) => n + 1),
    );
    expect((await treeOf(cadre, 'P1')).match(/R\d+/g)).to.have.members(roles);
  });
});

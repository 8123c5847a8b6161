import { expect } from 'chai';
import { batchesOf } from '../../../src/framework/store/batches.js';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw, variant } from '../../support/framework.js';

describe('batches of entities, for the index and for verify', () => {
  const cadre = useCadre({ meilisearch: null });
  let graph;
  before(async () => (graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' })));
  after(() => graph.close());

  it('are smaller where the texts are long', async () => {
    const codes = Array.from({ length: 250 }, (_, n) => `R${n}`);
    await draw(cadre, `P1 > ${codes.join(' ')}`);
    const description = 'x'.repeat(20_000);
    const long = await ok(cadre.update(codes.map((code) => variant(code, 'en', { description }))));
    const uids = (await cadre.cypher('MATCH (role:Role) RETURN role.uid AS uid')).map(({ uid }) => uid);

    expect(await batchesOf(graph.read, uids, long.revision - 1, 1000)).to.eql([uids]);
    const batches = await batchesOf(graph.read, uids, long.revision, 1000);
    expect(batches).to.have.length(2);
    expect(batches.flat()).to.eql(uids);
  });
});

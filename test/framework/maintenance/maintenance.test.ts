import { expect } from 'chai';
import { Meilisearch } from 'meilisearch';
import { pino } from 'pino';
import { Follower } from '../../../src/framework/search/meilisearch/follower.js';
import { SearchIndex } from '../../../src/framework/search/meilisearch/search-index.js';
import { Store } from '../../../src/framework/store/store.js';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok, refused } from '../../support/checks.js';
import { runCadre } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';
import { draw, idsFound, variant } from '../../support/framework.js';

describe('verify and reindex', () => {
  const cadre = useCadre();
  const faults = async () =>
    (await ok(cadre.get('verify'))).result.faults.map(
      ({ area, problem, examples }) => `${area}: ${problem}: ${examples}`,
    );
  const reindex = () => cadre.send('POST', '/v1/entity/reindex');
  /**
   * With this metadata the guard treats an edit as Cadre's own, so it neither checks the nodes nor marks them for
   * logging.
   */
  const unlogged = (cypher) => cadre.cypher(cypher, {}, { metadata: { app: 'cadre' } });
  let epoch, index;

  async function run(line) {
    const running = runCadre([line], {
      cwd: scratchFolder(),
      env: { CADRE_URL: cadre.url, CADRE_TOKEN: cadre.localToken },
    });
    return [await running.exited, running.stdout];
  }

  beforeEach(async () => {
    await draw(cadre, 'P1 > R1 R2', 'R1 > A1', 'A1 > C1:1');
    await indexed(cadre);
    [{ epoch }] = await cadre.cypher('MATCH (log:Log) RETURN log.epoch AS epoch');
    const { url: host, key: apiKey } = shared.meilisearch.address;
    index = new Meilisearch({ host, apiKey }).index(`cadre-framework-${epoch}`);
  });

  it('report a document that is lost, altered or left over, and fix all three', async () => {
    const [lost, altered] = (await index.getDocuments({ filter: 'entityType = ROLE' })).results.sort((a, b) =>
      a.code.localeCompare(b.code),
    );
    await index.deleteDocument(lost.id);
    await index
      .updateDocuments([
        { id: altered.id, name: 'other' },
        { ...lost, id: 'stray', record: '{"code":"R9"}' },
      ])
      .waitTask({ timeout: 0 });
    const [status, output] = await run('verify');
    expect([status, ...output.trim().split('\n')]).to.have.members([
      1,
      'index: Meilisearch lacks a variant (1): R1',
      'index: a variant in Meilisearch differs from the graph (1): R2',
      'index: Meilisearch has a variant that the graph lacks (1): R9',
      'Compared 5 entities at revision 2, and found 3 kinds of fault.',
      '`cadre reindex` brings the log and the index up to the graph.',
    ]);
    expect(await run('reindex')).to.eql([0, 'Indexed 5 variants at revision 2.\n']);
    expect(await run('verify')).to.eql([0, 'Compared 5 entities at revision 2, and found no fault.\n']);
  });

  it('report edits that the log missed, and log them', async () => {
    await unlogged("MATCH (:Entity {key: 'r1'})-[:HAS_VARIANT]->(text) SET text.name = 'Immunisation'");
    await unlogged("MATCH (:Entity {key: 'r2'})-[:HAS_VARIANT*0..1]->(part) DETACH DELETE part");
    expect(await faults()).to.have.members([
      'log: an entity differs from its last logged state: P1,R1',
      'log: a logged entity is not in the graph: R2',
      "index: Neo4j's search text of an entity is out of date: R1",
      'index: a variant in Meilisearch differs from the graph: R1',
      'index: Meilisearch has a variant that the graph lacks: R2',
    ]);
    expect((await ok(reindex())).result).to.eql({ revision: 3, repaired: 3, documents: 4 });
    expect([await faults(), await idsFound(cadre, { query: 'imunisation' })]).to.eql([[], ['R1_en']]);
    await unlogged('MATCH (revision:Revision {number: 2}) DETACH DELETE revision');
    expect(await faults()).to.include('log: a revision is missing: 2');
  });

  it('leave no gap for searches or writes, and raise no false alarm, while they run', async () => {
    let isBusy = true;
    const written = [];
    const writing = (async () => {
      while (isBusy) {
        written.push(
          (await ok(cadre.create(variant(`R${written.length + 10}`, 'en', { name: 'Outreach' })))).result
            .entity[0].id,
        );
        expect(await idsFound(cadre, { query: 'outreach' })).to.have.members(written);
      }
    })();
    const both = await Promise.all([reindex(), reindex()]);
    const found = await faults();
    isBusy = false;
    await writing;
    await refused(
      both.find(({ status }) => status !== 200),
      409,
      'EDIT_CONFLICT',
      /already being rebuilt/,
    );
    expect([found, await faults()]).to.eql([[], []]);
  });

  it('do not let a write meant for the old index move the new one', async () => {
    const live = new SearchIndex(shared.meilisearch.address, epoch);
    const old = await live.progress();
    await ok(reindex());
    await live.update([], { ...old, revision: 1 }, new AbortController().signal);
    expect(await live.progress())
      .to.include({ revision: 2 })
      .and.not.include({ generation: old.generation });
  });

  it('repeat a read that overlapped the swap of indexes', async () => {
    const graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' });
    const follower = new Follower(
      graph,
      new Store(graph, { defaultLanguage: 'en', review: {} }, pino({ level: 'silent' })),
      shared.meilisearch.address,
      pino({ enabled: false }),
    );
    let reads = 0;
    const read = async () => (++reads === 1 ? ok(reindex()).then(() => 'stale') : 'fresh');
    expect(
      await follower.readAt({ epoch, revision: 2 }, read, 100_000).finally(() => graph.close()),
    ).to.equal('fresh');
  });

  it('keep using an index whose progress has no generation', async () => {
    const { build } = await index.getDocument('progress');
    await index.addDocuments([{ id: 'progress', build, revision: 2 }]).waitTask({ timeout: 0 });
    await ok(cadre.create(variant('R3')));
    await indexed(cadre);
    expect(await index.getDocument('progress')).to.eql({ id: 'progress', build, revision: 3 });
  });
});

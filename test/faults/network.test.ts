import { expect } from 'chai';
import { connectGraph } from '../../src/platform/graph/connect.js';
import { RevisionLog, statement } from '../../src/platform/index.js';
import { useCadre } from '../support/cadre.js';
import { eventually, ok, refused, revisionOf } from '../support/checks.js';
import { shared } from '../support/engines.js';
import { draw, idsFound, variant } from '../support/framework.js';
import { startRelay } from './rig/bolt-relay.js';

describe('the network to Neo4j', () => {
  let relay;
  const cadre = useCadre(async () => ({
    neo4j: (relay = await startRelay(shared.neo4j)),
    meilisearch: null,
  }));
  beforeEach(() => draw(cadre, 'P1 > R1'));
  afterEach(() => relay.set('open'));
  after(() => relay.close());

  for (const state of ['refusing', 'frozen']) {
    it(`while ${state}, gives every request a 503 with Retry-After, and then serves again by itself`, async () => {
      // Checking a session needs Neo4j. The local token does not, so its requests get as far as their handlers.
      const local = cadre.as(cadre.localToken);
      relay.set(state);
      // Writers queue behind each other, so the outage must fail them together and not after one time-out each.
      const writes = Array.from({ length: 50 }, (_, number) => local.create(variant(`A${number}`)));
      const reads = [
        local.hierarchy('R1'),
        local.search({ query: 'r1' }),
        local.graphql('{ roles { code } }'),
      ];
      const others = [
        cadre.ready(),
        cadre.login('admin', 'any password'),
        local.send('GET', '/v1/users'),
        cadre.me(),
      ];
      for (const { status, headers } of await Promise.all([...writes, ...reads, ...others]))
        expect([status, headers.get('retry-after')]).to.eql([503, '5']);
      await ok(cadre.send('GET', '/health/live'));
      expect((await local.send('GET', '/metrics')).body).to.include('\ncadre_graph_up 0\n');

      relay.set('open');
      await eventually(() => ok(cadre.ready()));
      await ok(cadre.create(variant('R2')));
      expect(await idsFound(cadre)).to.have.members(['P1_en', 'R1_en', 'R2_en']);
    });
  }

  it('does not repeat a write whose commit was not acknowledged, and replays its response for the same key', async () => {
    const send = () => cadre.create(variant('R2', 'en', { name: 'Cut off' }), {}, { 'Idempotency-Key': 'k' });
    relay.cutCommitOf = 'Cut off';
    await refused(send(), 503, 'UNAVAILABLE', /stored completely or not stored at all/);
    const { status, revision, headers } = await send();
    expect([status, revision, headers.get('idempotent-replayed')]).to.eql([201, 3, 'true']);
    expect(await revisionOf(cadre)).to.equal(3);
  });

  it("reads the log's head from a cluster's leader, and sends its bookmark with other reads", async () => {
    const graph = await connectGraph({ ...relay.address, database: 'neo4j' });
    graph.mayBeCluster = true;
    const lastSent = (name) => relay.sent.findLast((text) => text.includes(statement(name).text));
    // In PackStream: the key `mode` with the text `r`, and the key `bookmarks` with its first item.
    const isForFollowers = (message) => message.includes('\x84mode\x81r');
    const bookmarkIn = (message) => /\x89bookmarks[^]+?(FB:[\w+/=]+)/.exec(message)?.[1];
    try {
      const log = new RevisionLog(graph, 'framework');
      const readAfterHead = async () => {
        await log.head();
        expect(isForFollowers(lastSent('platform/log-head'))).to.equal(false);
        await log.formerEpochs();
        expect(isForFollowers(lastSent('platform/log-former-epochs'))).to.equal(true);
        return bookmarkIn(lastSent('platform/log-former-epochs'));
      };
      const before = await readAfterHead();
      await ok(cadre.create(variant('R2')));
      expect(await readAfterHead())
        .to.be.a('string')
        .and.not.equal(before);
    } finally {
      await graph.close();
    }
  });
});

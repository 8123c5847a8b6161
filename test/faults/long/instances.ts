import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { createRandom } from '../../bench/data/random.js';
import { boltClient } from '../../support/bolt.js';
import { eventually, ok } from '../../support/checks.js';
import { serveCadre, settingsFor } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';
import { codesOf, nodesOf, pair, variant } from '../../support/framework.js';
import { adminToken } from '../rig/credentials.js';
import { expectNothingLost } from '../rig/inspect.js';
import { Workload } from '../rig/workload.js';

const CLIENTS = 50;
const WRITES = 2000;

describe('two API processes on one database', function () {
  this.timeout(120_000 + WRITES * 1000);
  let bolt, runs, instances;

  before(async () => {
    bolt = boltClient(shared.neo4j.address);
    await bolt.reset();
    await bolt.cypher('MATCH (migration:Migration) DELETE migration', {}, { metadata: { app: 'cadre' } });
    // As for a cluster: the driver asks for a routing table, and sends reads and writes by it.
    const routed = { ...shared.neo4j.address, uri: shared.neo4j.address.uri.replace('bolt:', 'neo4j:') };
    const env = {
      ...settingsFor(routed, shared.meilisearch.address),
      CADRE_ADMIN_PASSWORD: 'first password',
    };
    runs = [1, 2].map(() => serveCadre(scratchFolder(), env, ['--sample']));
    const apis = await Promise.all(runs.map((run) => run.ready()));
    const token = await adminToken(apis[0], env.CADRE_ADMIN_PASSWORD);
    instances = apis.map((api) => api.as(token));
  });

  after(async () => {
    await Promise.all(runs.map(({ child, exited }) => child.kill() && exited));
    await bolt.driver.close();
  });

  const allAtOnce = (work) =>
    Promise.all(Array.from({ length: CLIENTS }, (_, n) => work(instances[n % 2], n)));

  it('migrate, install the guard, create the administrator and load the sample once, when they start together', async () => {
    const applied = runs.flatMap(({ output }) => output.match(/(?<="migration":")[^"]+/g) ?? []);
    const files = readdirSync('cypher/migrations').filter((name) => /^\d/.test(name));
    expect(applied.map((name) => `${name}.cypher`)).to.have.members(files);
    expect((await ok(instances[1].send('GET', '/v1/audit?action=user-created'))).result.count).to.equal(1);
    for (const api of instances) {
      const { graph, guard } = (await api.ready()).body;
      expect([graph.revision, guard.status]).to.eql([1, 'active']);
    }
  });

  it('let one of fifty create a code', async () => {
    const responses = await allAtOnce((api, n) => api.create(variant(n % 3 ? 'RACE' : 'race')));
    expect(responses.map(({ status }) => status).sort()).to.eql([201, ...Array(CLIENTS - 1).fill(409)]);
  });

  it("lose none of fifty additions to one parent's children", async () => {
    await ok(instances[0].create(variant('PARENT')));
    await allAtOnce(async (api, n) => {
      await ok(api.create(variant(`ROLE${n}`)));
      await ok(api.map([pair('PARENT', `ROLE${n}`)], { mode: 'add' }));
    });
    expect((await ok(instances[0].hierarchy('PARENT'))).result.children).to.have.length(CLIENTS);
  });

  it('let one of fifty replace what all have read', async () => {
    const { revision } = await ok(instances[0].hierarchy('PARENT'));
    const statuses = await allAtOnce(
      async (api, n) =>
        (await api.map([pair('PARENT', `ROLE${n}`)], {}, { 'If-Match': `${revision}` })).status,
    );
    expect(statuses.filter((status) => status !== 409)).to.have.length(1);
    const { children } = (await ok(instances[1].hierarchy('PARENT'))).result;
    expect(codesOf(children)).to.eql([`ROLE${statuses.findIndex((status) => status !== 409)}`]);
  });

  it('neither deadlock nor show a partial batch, when fifty write the same entities in any order', async () => {
    const codes = ['PARENT', 'ROLE1', 'ROLE2', 'ROLE3'];
    const rename = (api, order, name) =>
      ok(api.update(order.map((code) => ({ code, languageCode: 'en', name }))));
    await ok(instances[0].map(codes.slice(1).map((code) => pair('PARENT', code))));
    await rename(instances[0], codes, 'start');
    await allAtOnce(async (api, n) => {
      const { revision } = await rename(api, n % 4 < 2 ? codes : codes.toReversed(), `by ${n}`);
      const tree = await ok(instances[(n + 1) % 2].hierarchy('PARENT'));
      expect(tree.revision).to.be.at.least(revision);
      expect(new Set(nodesOf(tree.result).map(({ entityName }) => entityName)).size).to.equal(1);
    });
  });

  it('serve fifty writers and readers without a failure, a stale read or a partial tree', async () => {
    const workload = new Workload(() => instances, createRandom(1).next, { writers: 25, readers: 25 });
    workload.start();
    await eventually(() => expect(workload.tally.acknowledged).to.be.above(WRITES), WRITES * 1000).finally(
      () => workload.stop(),
    );
    expect(workload.tally).to.include({ unanswered: 0 });
    expect(workload.tally.reads).to.be.above(0);
    await expectNothingLost(workload, instances[0], bolt.cypher);
    console.log(workload.tally);
  });
});

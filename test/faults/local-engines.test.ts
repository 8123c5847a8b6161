import { once } from 'node:events';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { createRandom } from '../bench/data/random.js';
import { eventually, failureOf, indexed, ok } from '../support/checks.js';
import { idsFound, variant } from '../support/framework.js';
import { Deployment } from './rig/deployment.js';
import { killInTurn } from './rig/kills.js';
import { Workload } from './rig/workload.js';

describe('Cadre with local engines', function () {
  this.timeout(400_000);
  const deployment = new Deployment();
  const { instances } = deployment;

  before(() => deployment.start());
  after(() => deployment.stop());

  it('loses nothing to kill -9 of the API, Neo4j and Meilisearch', async () => {
    const workload = new Workload(instances, createRandom(1).next, { writers: 3, readers: 2, large: 100 });
    await killInTurn(deployment, workload, ['api', 'meilisearch', 'neo4j'], 2000);
    expect(workload.tally.unanswered).to.be.above(0);
    expect(deployment.host.output).to.match(/Neo4j ended with status 137[^]*Neo4j is running again/);
    expect(deployment.runs.map(({ output }) => output).join()).not.to.include('"status":500');
  });

  it("rebuilds Meilisearch's data when its files are corrupt or missing", async () => {
    await ok(instances()[0].create(variant('C1', 'hi', { name: 'टीकाकरण' })));
    const folder = join(deployment.cwd, '.cadre', 'meilisearch');
    for (const damage of [
      () => writeFileSync(join(folder, readdirSync(folder)[0], 'data.ms', 'VERSION'), 'ruined'),
      () => rmSync(folder, { recursive: true }),
    ]) {
      const api = instances()[0];
      const recovery = deployment.kill('meilisearch');
      damage();
      expect(await idsFound(api, { query: 'tikakaran' })).to.eql(['C1_hi']);
      await recovery();
      await indexed(api);
      expect((await api.search({ query: 'tikakaran' })).headers.get('x-search-engine')).to.equal(
        'meilisearch',
      );
    }
  });

  it('finishes a write that is in flight at SIGTERM, and takes no new request', async () => {
    const { host, bolt } = deployment;
    const session = bolt.driver.session();
    const holder = await session.beginTransaction();
    await holder.run("MATCH (gate:WriteGate {log: 'framework'}) SET gate.lock = true");
    const writing = instances()[0].create(variant('RLAST'));
    await eventually(async () =>
      expect(
        await bolt.cypher("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status"),
      ).not.to.eql([]),
    );
    host.child.kill('SIGTERM');
    await once(host.child.stdout, 'data');
    await eventually(() => failureOf(host.api.ready()));
    await holder.rollback().finally(() => session.close());
    await ok(writing);
    expect(await host.exited).to.equal(0);
  });
});

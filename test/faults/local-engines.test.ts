import { once } from 'node:events';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { DATA_FORMAT } from '../../src/platform/graph/data-format.js';
import { createRandom } from '../bench/data/random.js';
import { eventually, failureOf, indexed, ok } from '../support/checks.js';
import { runCadre } from '../support/commands.js';
import { QUICK_JAVA } from '../support/engines.js';
import { idsFound, variant } from '../support/framework.js';
import { adminToken } from './rig/credentials.js';
import { Deployment } from './rig/deployment.js';
import { ADMIN_PASSWORD, expectKeptRegistry, keptBackup } from './rig/kept-backups.js';
import { killInTurn } from './rig/kills.js';
import { Workload } from './rig/workload.js';

describe('Cadre with local engines', function () {
  this.timeout(400_000);
  const deployment = new Deployment();
  let token;
  const instances = () => [deployment.host.api.as(token), deployment.guest.api.as(token)];

  before(async () => {
    const env = { ...deployment.env, CADRE_JAVA_OPTIONS: QUICK_JAVA.join(' ') };
    const restoring = runCadre(['restore', keptBackup(DATA_FORMAT)], { cwd: deployment.cwd, env });
    expect(await restoring.exited, restoring.output).to.equal(0);
    await deployment.start();
    token = await adminToken(deployment.host.api, ADMIN_PASSWORD);
  });
  after(() => deployment.stop());

  it('starts for the first time on a restored backup', () => expectKeptRegistry(deployment.host.api));

  it('loses nothing to kill -9 of the API, Neo4j and Meilisearch', async () => {
    const workload = new Workload(instances, createRandom(1).next, { writers: 3, readers: 2, large: 500 });
    await killInTurn(deployment, workload, ['api', 'meilisearch', 'neo4j'], 2000);
    expect(workload.tally.unanswered).to.be.above(0);
    expect(deployment.host.output).to.match(/Neo4j ended with status 137[^]*Neo4j is running again/);
    expect(deployment.runs.map(({ output }) => output).join()).not.to.include('"status":500');
  });

  it('gives Meilisearch new files when its own are ruined or gone', async () => {
    const folder = join(deployment.cwd, '.cadre', 'meilisearch');
    for (const ruin of [
      () => writeFileSync(join(folder, readdirSync(folder)[0], 'data.ms', 'VERSION'), 'ruined'),
      () => rmSync(folder, { recursive: true }),
    ]) {
      const [api, recovery] = [instances()[0], deployment.kill('meilisearch')];
      ruin();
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

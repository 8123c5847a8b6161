import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { withCadre } from '../../support/cadre.js';
import { eventually, ok } from '../../support/checks.js';
import { QUICK_JAVA, scratchFolder, startNeo4j } from '../../support/engines.js';
import { csv } from '../../support/framework.js';

const ROWS = 2000;

describe('kill -9 of Neo4j just after a checkpoint', function () {
  this.timeout(600_000);
  const folder = scratchFolder();
  const options = {
    folder,
    password: 'the-same-at-each-start',
    javaOptions: QUICK_JAVA,
    moreSettings: { 'db.checkpoint.interval.time': '200ms' },
  };
  const debugLog = () => readFileSync(join(folder, 'logs', 'debug.log'), 'utf8');

  async function withRegistry(work) {
    const neo4j = await startNeo4j(options);
    await withCadre({ neo4j, meilisearch: null }, (cadre) => work(cadre, neo4j)).finally(() => neo4j.stop());
  }

  // Recovery replays nothing from before a checkpoint, so an index that lagged behind the checkpoint would miss entries
  // for good. The commit is also slow enough that a heartbeat which waited for it would report an outage.
  it('leaves every uploaded variant to be found', async () => {
    const description = Array.from({ length: 3000 }, (_, number) => `w${number}`).join(' ');
    const rows = Array.from({ length: ROWS }, (_, number) => ({
      entity_type: 'ROLE',
      code: `R${number}`,
      language: 'en',
      name: 'Outreach',
      description,
    }));
    await withRegistry(async (cadre, neo4j) => {
      await ok(cadre.import({ 'entities.csv': csv(rows) }));
      const from = debugLog().length;
      await eventually(() => expect(debugLog().slice(from)).to.match(/\[neo4j\/.*checkpoint completed/));
      process.kill(neo4j.address.pid, 'SIGKILL');
    });
    await withRegistry(async (cadre) => {
      expect((await ok(cadre.search({ query: 'outreach', limit: 1 }))).result.total).to.equal(ROWS);
    });
  });
});

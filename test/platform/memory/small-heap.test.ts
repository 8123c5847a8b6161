import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { Meilisearch } from 'meilisearch';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok, refused, revisionOf } from '../../support/checks.js';
import { serveCadre, settingsFor } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';
import { draw, variant } from '../../support/framework.js';
import { times } from '../../support/times.js';

const HEAP = '--max-old-space-size=128';
const NO_ROOM = /more than Cadre has memory for in its heap of 128 MB/;

describe('a Cadre with a small heap', () => {
  const roomy = useCadre();
  const cwd = scratchFolder();
  let run, small;

  before(async () => {
    run = serveCadre(cwd, {
      ...settingsFor(shared.neo4j.address, shared.meilisearch.address),
      CADRE_AUTH: 'gateway',
      NODE_OPTIONS: HEAP,
    });
    await draw(roomy, ...times(30, (n) => `P${n} > ${times(30, (m) => `R${m}`).join(' ')}`));
    await ok(roomy.update(times(30, (n) => variant(`R${n}`, 'en', { description: 'x'.repeat(20_000) }))));
    small = await run.ready();
  });

  afterEach('it still serves', () => ok(small.hierarchy('P0')));

  after(async () => {
    run.child.kill();
    await run.exited;
  });

  it('refuses JSON that would not fit once parsed', () =>
    refused(small.search({ unknown: Array(3_000_000).fill({}) }), 413, 'TOO_LARGE', NO_ROOM));

  it('refuses a sheet whose rows outgrow it', async () => {
    const rows = times(120_000, (n) => `ROLE,MANY${n},en,Role ${n}`);
    const sheet = ['entity_type,code,language,name', ...rows].join('\n');
    await refused(small.upload(sheet), 413, 'TOO_LARGE', NO_ROOM);
  });

  it('stores nothing of a write whose answer would not fit', async () => {
    const revision = await revisionOf(small);
    const batch = Array(10_000).fill(variant('R0', 'en', { name: 'Renamed' }));
    await refused(small.update(batch), 413, 'TOO_LARGE', NO_ROOM);
    expect(await revisionOf(small)).to.equal(revision);
  });

  it('has Neo4j keep back a GraphQL result that would not fit', async () => {
    const { status, body } = await small.graphql('{ positions { roles { variants { description } } } }');
    expect(status).to.equal(400);
    expect(body.errors[0].message).to.match(/26 MB, a fifth of Cadre's heap/);
  });

  it('verifies an index whose documents do not fit together', async () => {
    await indexed(roomy);
    const [{ epoch }] = await roomy.cypher("MATCH (log:Log {name: 'framework'}) RETURN log.epoch AS epoch");
    const { url: host, key: apiKey } = shared.meilisearch.address;
    await new Meilisearch({ host, apiKey })
      .index(`cadre-framework-${epoch}`)
      .addDocuments(times(500, (id) => ({ id, record: 'क'.padEnd(100_000) })))
      .waitTask({ timeout: 60_000 });
    const { token } = JSON.parse(readFileSync(join(cwd, '.cadre', 'engines.json'), 'utf8')).api;
    const { faults } = (await ok(small.as(token).get('verify'))).result;
    expect(faults.map(({ problem, count }) => [problem, count])).to.eql([
      ['Meilisearch has a variant that the graph lacks', 500],
    ]);
  });

  it('drops rows from Neo4j that outgrow it', async () => {
    const program = `
      import { Graph } from './dist/platform/graph/graph.js';
      const graph = new Graph(JSON.parse(process.argv[1]), 'serving');
      const endless = { text: 'UNWIND range(1, 10000) AS n RETURN $text AS text' };
      await graph.read(endless, { text: 'क'.padEnd(10000) }).catch(({ message }) => console.log(message));
      await graph.close();`;
    const address = JSON.stringify({ ...shared.neo4j.address, database: 'neo4j' });
    const words = [HEAP, '--input-type=module', '--eval', program, address];
    expect((await promisify(execFile)(process.execPath, words)).stdout).to.match(NO_ROOM);
  });
});

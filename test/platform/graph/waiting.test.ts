import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { statement } from '../../../src/platform/index.js';
import { startRelay } from '../../faults/rig/bolt-relay.js';
import { boltClient } from '../../support/bolt.js';
import { eventually, failureOf, ok } from '../../support/checks.js';
import { serveCadre, settingsFor } from '../../support/commands.js';
import { scratchFolder, shared } from '../../support/engines.js';

const MARK = { name: 'mark', text: 'MATCH (node:Probe {name: $name}) SET node.marks = node.marks + $mark' };
const MANY_ROWS = { name: 'many rows', text: 'UNWIND range(1, 20000) AS number RETURN number' };

describe('waiting for Neo4j', () => {
  const cleanups = [];
  const scenarios = [];
  const outcomes = new Map();
  let bolt;

  /** These tests mostly sleep, so they all run at once, each through a relay of its own. */
  function concurrently(title, scenario) {
    scenarios.push(scenario);
    it(title, () => outcomes.get(scenario));
  }

  before(async () => {
    bolt = boltClient(shared.neo4j.address);
    await bolt.reset();
    await bolt.cypher("MATCH (migration:Migration {name: '006-search'}) DELETE migration");
    for (const scenario of scenarios) {
      const relay = await startRelay(shared.neo4j);
      cleanups.push(() => relay.close());
      outcomes.set(scenario, scenario(relay));
      outcomes.get(scenario).catch(() => {});
    }
  });

  after(async () => {
    await Promise.allSettled(outcomes.values());
    for (const cleanup of cleanups.toReversed()) await cleanup();
    await bolt.driver.close();
  });

  async function graphOn({ address }, purpose) {
    const graph = await connectGraph({ ...address, database: 'neo4j' }, purpose);
    cleanups.push(() => graph.close());
    return graph;
  }

  function serveOn({ address }) {
    const run = serveCadre(scratchFolder(), settingsFor(address), ['--sample']);
    cleanups.push(() => run.child.kill('SIGKILL') && run.exited);
    return run;
  }

  const createProbe = (name) => bolt.cypher('CREATE (:Probe {name: $name, marks: []})', { name });
  const marksOf = async (name) =>
    (await bolt.cypher('MATCH (node:Probe {name: $name}) RETURN node.marks AS marks', { name }))[0].marks;

  /** Opens a transaction that locks a new node. `finish` runs its last step, and commits. */
  async function holdLock(graph, name, firstStep = () => {}) {
    await createProbe(name);
    let proceed, outcome;
    await new Promise((locked, failed) => {
      outcome = graph.transaction(async (run, scan) => {
        await run(MARK, { name, mark: 'holder' });
        await firstStep(scan);
        const lastStep = await new Promise((resolve) => locked((proceed = resolve)));
        await lastStep?.(run);
      });
      outcome.catch(failed);
    });
    return { finish: (lastStep) => (proceed(lastStep), outcome) };
  }

  concurrently(
    'starts despite a pause of 12 s in a migration, and then gives 503 in a pause',
    async (relay) => {
      relay.freezeAt = statement('platform/indexes-await').text;
      const run = serveOn(relay);
      await eventually(() => expect(relay.state).to.equal('frozen'));
      await sleep(12_000);
      relay.set('open');
      const api = await run.ready();
      expect(run.output).to.include('Waiting for Neo4j to run platform/indexes-await');
      await ok(api.hierarchy('CH-P1'));
      relay.set('frozen');
      await eventually(async () => expect((await api.ready()).status).to.equal(503));
    },
  );

  concurrently('ends a waiting start on Ctrl-C', async (relay) => {
    relay.set('frozen');
    const run = serveOn(relay);
    await eventually(() => expect(run.output).to.include('Waiting for Neo4j to answer'));
    run.child.kill('SIGINT');
    expect(await run.exited, run.output).to.equal(0);
  });

  concurrently('does not wait for a server that refuses connections', async (relay) => {
    relay.set('refusing');
    const connecting = connectGraph({ ...relay.address, database: 'neo4j' }, 'serving', { report() {} });
    expect((await failureOf(connecting)).message).to.include('Check NEO4J_URI');
  });

  concurrently('uses a database whose every answer takes longer than a beat is trusted', async (relay) => {
    await createProbe('slow');
    const graph = await graphOn(relay);
    relay.delayMs = 2100;
    await sleep(2000);
    await Promise.all([
      graph.write(MARK, { name: 'slow', mark: 'write' }),
      graph.onLeader(MARK, { name: 'slow', mark: 'onLeader' }),
      graph.read(statement('platform/server-version')),
    ]);
    expect(await marksOf('slow')).to.have.members(['write', 'onLeader']);
  });

  concurrently("ends a frozen instance's writes, but not a live one's or an older Cadre's", async (relay) => {
    const live = await holdLock(await graphOn(shared.neo4j), 'live');
    await createProbe('older');
    const older = bolt.driver.session().beginTransaction({ metadata: { app: 'cadre', purpose: 'serving' } });
    await older.run(MARK.text, { name: 'older', mark: 'holder' });
    const graph = await graphOn(relay);
    let rows;
    const frozen = {
      'before its commit': [await holdLock(graph, 'before its commit')],
      'between statements': [
        await holdLock(graph, 'between statements'),
        (run) => run(MARK, { name: 'live', mark: 'late' }),
      ],
      'within a backup': [
        await holdLock(await graphOn(relay, 'backup'), 'within a backup', (scan) =>
          (rows = scan(MANY_ROWS)).next(),
        ),
        async () => {
          while (!(await rows.next()).done);
        },
      ],
    };
    relay.set('frozen');

    const waiter = await graphOn(shared.neo4j);
    await Promise.all(Object.keys(frozen).map((name) => waiter.write(MARK, { name, mark: 'waiter' })));
    await Promise.all([live.finish(), older.commit()]);
    relay.set('open');
    await eventually(() => graph.read(statement('platform/server-version')));
    for (const [name, [{ finish }, lastStep]] of Object.entries(frozen)) {
      const failure = await failureOf(finish(lastStep));
      expect([failure.code, await marksOf(name)], `${name}: ${failure.cause}`).to.eql([
        'UNAVAILABLE',
        ['waiter'],
      ]);
    }
    expect([await marksOf('live'), await marksOf('older')]).to.eql([['holder'], ['holder']]);
  });
});

import { readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { MIGRATIONS } from '../../../src/platform/graph/data-format.js';
import { Lease, statement, Trigger } from '../../../src/platform/index.js';
import { startCadre, useCadre } from '../../support/cadre.js';
import { eventually, failureOf, refused } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw, variant } from '../../support/framework.js';

const NAMES = readdirSync('cypher', { recursive: true }).flatMap(
  (file) => /^(?!migrations\/\d)(.+)\.cypher$/.exec(file)?.[1] ?? [],
);

describe('the graph', () => {
  const cadre = useCadre();
  const address = () => ({ ...shared.neo4j.address, database: 'neo4j' });
  let graph;
  before(async () => (graph = await connectGraph(address())));
  after(() => graph.close());

  it("lets go of a statement's parameters and rows before its transaction ends", async () => {
    setFlagsFromString('--expose-gc');
    const echo = async (run) => {
      const rows = [1, 2];
      const result = await run({ name: 'echo', text: 'UNWIND $rows AS row RETURN row' }, { rows });
      expect(result).to.eql([{ row: 1 }, { row: 2 }]);
      return [rows, result].map((each) => new WeakRef(each));
    };
    await graph.transaction(async (run) => {
      const references = await echo(run);
      await run({ name: 'next', text: 'RETURN 1' });
      runInNewContext('gc')();
      expect(references.map((each) => each.deref())).to.eql([undefined, undefined]);
    });
  });

  it('can plan every statement, and seeks in an index though its statistics still say that it is empty', async () => {
    // They do so for some seconds after a first large upload, when a scan for each row would take minutes.
    await cadre.clear();
    await cadre.cypher('CALL db.prepareForReplanning()');
    await draw(cadre, `P1 > ${Array.from({ length: 100 }, (_, number) => `R${number}`).join(' ')}`);
    const steps = ({ operatorType, arguments: { Details }, children }) => [
      `${operatorType} ${Details}`,
      ...children.flatMap(steps),
    ];
    expect(NAMES).to.include('framework/hierarchy');
    const scanning = [];
    for (const name of NAMES) {
      const { text } = statement(name);
      const database = /^platform\/trigger-(install|drop)$/.test(name) ? 'system' : 'neo4j';
      // GraphQL's statements are parts, which it runs for a node called `this`.
      const start = name.includes('/graphql/') ? 'MATCH (this) ' : '';
      const { summary } = await cadre.driver
        .executeQuery(`CYPHER replan=force EXPLAIN ${start}${text}`, {}, { database })
        .catch((error) => expect.fail(`${name}: ${error.message}`));
      const forbidden = /UNWIND \$(rows|uids)/.test(text)
        ? /^\S*Scan/
        : /^NodeIndexScan.*:(Entity|State)\((key|uid)/;
      const scan = steps(summary.plan).find((step) => forbidden.test(step));
      if (scan && /UNWIND \$(rows|uids)|\{(key|uid):/.test(text)) scanning.push(`${name}: ${scan}`);
    }
    expect(scanning).to.eql([]);
  });

  it('scans no label in what it asks every second, which a large commit would hold up', async () => {
    const scans = ({ operatorType, arguments: { Details }, dbHits, children }) => [
      ...(operatorType.includes('Scan') && dbHits > 0 ? [`${operatorType} ${Details}`] : []),
      ...children.flatMap(scans),
    ];
    for (const name of ['heartbeat', 'direct-edits-pending', 'log-head']) {
      const { summary } = await cadre.driver.executeQuery(`PROFILE ${statement(`platform/${name}`).text}`, {
        migrationsKnown: MIGRATIONS.length,
        log: 'framework',
        seen: 0,
      });
      expect(scans(summary.profile), name).to.eql([]);
    }
  });

  it('names the setting at fault when it cannot be used', async () => {
    expect((await failureOf(connectGraph({ ...address(), password: 'wrong' }))).message).to.match(
      /refuses NEO4J_USERNAME and NEO4J_PASSWORD/,
    );
    expect((await failureOf(connectGraph({ ...address(), database: 'other' }))).message).to.match(
      /NEO4J_DATABASE/,
    );
  });

  it('is neither opened nor served any longer once a newer Cadre has migrated it', async () => {
    await cadre.cypher("CREATE (:Migration {name: '999-future'})");
    const tooNew = /newer Cadre .* format 999.* Upgrade/;
    try {
      expect((await failureOf(startCadre())).message).to.match(tooNew);
      await eventually(() =>
        refused(cadre.create(variant('R1'), { dryRun: true }), 503, 'UNAVAILABLE', tooNew),
      );
    } finally {
      await cadre.cypher("MATCH (m:Migration {name: '999-future'}) DELETE m");
    }
  });

  it('installs a trigger once, though many do so together, or did so before', async () => {
    const system = { database: 'system' };
    const install = "CALL apoc.trigger.install('neo4j', 'twice', 'RETURN 1', {phase: 'before'})";
    const copies = async () =>
      (await cadre.cypher("CALL apoc.trigger.show('neo4j')", {}, system)).filter(
        ({ name }) => name === 'twice',
      ).length;
    const drop = () => cadre.cypher("CALL apoc.trigger.drop('neo4j', 'twice')", {}, system);
    const trigger = new Trigger(graph, 'twice', { name: 'twice', text: 'RETURN 2' }, {});
    try {
      const states = await Promise.all(Array.from({ length: 8 }, () => trigger.install()));
      expect([states.every(({ active }) => active), await copies()]).to.eql([true, 1]);

      await eventually(async () => {
        await drop();
        await Promise.allSettled(Array.from({ length: 8 }, () => cadre.cypher(install, {}, system)));
        expect(await copies()).to.be.above(1);
      });
      expect([await trigger.install(), await copies()]).to.eql([{ active: true }, 1]);
    } finally {
      await drop();
    }
  });

  it('gives a lease to one holder at a time, until it is released or runs out', async () => {
    const first = new Lease(graph, 'test');
    const second = new Lease(graph, 'test');
    const attempt = (lease) => lease.run(async () => {});
    await first.run(async () => expect(await attempt(second)).to.equal(false));
    await first.release();
    expect(await attempt(second)).to.equal(true);
    await cadre.cypher("MATCH (lease:Lease {name: 'test'}) SET lease.until = timestamp() - 1");
    expect(await attempt(first)).to.equal(true);
  });
});

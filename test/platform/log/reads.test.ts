import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { RevisionLog } from '../../../src/platform/index.js';
import { useCadre, withCadre } from '../../support/cadre.js';
import { eventually, failureOf, ok } from '../../support/checks.js';
import { shared } from '../../support/engines.js';
import { draw } from '../../support/framework.js';

describe('read leases', () => {
  const cadre = useCadre();
  let graph;
  before(async () => (graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' })));
  after(() => graph.close());

  const record = (writer) =>
    writer.append({ by: 'tester', action: 'test' }, [
      { uid: 'u', key: 'k', before: null, after: { uid: 'u' } },
    ]);

  /** A log whose instance holds a lease: it has just given its head without asking the database. */
  async function leased(name) {
    let asked = 0;
    const counting = Object.create(graph, {
      onLeader: {
        value: (step, parameters) => {
          if (step.name === 'platform/log-head') asked++;
          return graph.onLeader(step, parameters);
        },
      },
      transaction: { value: (work) => graph.transaction(work) },
    });
    const log = new RevisionLog(counting, name);
    await eventually(async () => {
      const before = asked;
      await log.leasedHead();
      expect(asked).to.equal(before);
    });
    return log;
  }

  it('are waited out by another instance, so that its write is seen at once', async () => {
    for (const name of ['first', 'second', 'third']) {
      const writer = new RevisionLog(graph, name);
      await writer.write(record);
      const reader = await leased(name);
      let reading = true;
      const renewing = (async () => {
        while (reading) await reader.leasedHead().then(() => sleep(5));
      })();
      const { revision } = await writer.write(record).finally(() => (reading = false));
      expect((await reader.leasedHead()).revision).to.equal(revision);
      await renewing;
    }
  });

  it("hide none of their holder's own writes, and show none that failed", async () => {
    const log = await leased('own');
    await log.write(record);
    expect((await log.leasedHead()).revision).to.equal(1);
    await failureOf(
      log.write(async (writer) => {
        await record(writer);
        await writer.finish();
        throw new Error('late');
      }),
    );
    expect((await log.leasedHead()).revision).to.equal(1);
  });

  it("let a read go round its own instance's commit, by way of the past", async () => {
    const log = new RevisionLog(graph, 'around');
    await log.write(record);
    const read = () =>
      log.read(
        async () => 'the graph',
        async (revision) => `revision ${revision}`,
      );
    const { value: during } = await log.write(async (writer) => {
      await record(writer);
      await writer.finish();
      return [(await read()).value, (await log.settledHead()).revision];
    });
    expect([during, (await read()).value]).to.eql([['revision 1', 1], 'the graph']);
  });

  it('leave no stale answer on either of two instances that are read all the time', async () => {
    await draw(cadre, 'P1 > R1');
    await withCadre({}, async (other) => {
      const instances = [cadre, other];
      let acknowledged = 0;
      let writing = true;
      async function expectFresh(instance) {
        const least = acknowledged;
        const { result, revision } = await ok(instance.hierarchy('P1'));
        expect(revision).to.be.at.least(least);
        if (revision > 2) expect(result.children[0].entityName).to.equal(`At ${revision}`);
      }
      const readers = instances.map(async (instance) => {
        while (writing) await expectFresh(instance).then(() => sleep(10));
      });
      const writes = async () => {
        for (let revision = 3; revision < 13; revision += 1) {
          await ok(
            instances[revision % 2].update([{ code: 'R1', languageCode: 'en', name: `At ${revision}` }]),
          );
          acknowledged = revision;
          await Promise.all(instances.map(expectFresh));
        }
      };
      await Promise.all([...readers, writes().finally(() => (writing = false))]);
    });
  });
});

import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { connectGraph } from '../../../src/platform/graph/connect.js';
import { RevisionLog } from '../../../src/platform/index.js';
import { useCadre } from '../../support/cadre.js';
import { eventually, failureOf } from '../../support/checks.js';
import { shared } from '../../support/engines.js';

describe('a revision log', () => {
  const cadre = useCadre({ meilisearch: null });
  let graph;
  before(async () => (graph = await connectGraph({ ...shared.neo4j.address, database: 'neo4j' })));
  after(() => graph.close());

  const LARGE = 'x'.repeat(100_000);
  const record = (writer, text = String(writer.revision)) =>
    writer.append({ by: 'tester', action: 'test' }, [
      { uid: 'u', key: 'k', before: null, after: { uid: 'u', text } },
    ]);

  /** Runs `work` while a write has locked the head, and is about to commit. */
  const duringCommit = async (log, work) => {
    const { value } = await log.write(async (writer) => {
      await record(writer);
      await writer.finish();
      return work();
    });
    return value;
  };

  const sourceOf = async (log, fromGraph = async () => {}) => {
    const { value, revision } = await log.readWithFallback(
      () => fromGraph().then(() => 'graph'),
      async (head) => ({ value: 'log', revision: head.revision }),
    );
    return `${value} at ${revision}`;
  };

  const blockedCount = async () =>
    (await cadre.cypher("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status"))
      .length;

  it('keeps no revision of a write that fails', async () => {
    const log = new RevisionLog(graph, 'failing');
    await failureOf(duringCommit(log, () => Promise.reject(new Error('late'))));
    expect([(await log.head()).revision, (await log.write(record)).revision]).to.eql([0, 1]);
  });

  it("shows another instance's write as soon as it is acknowledged, small or large", async () => {
    const [writer, reader] = [1, 2].map(() => new RevisionLog(graph, 'fresh'));
    for (const text of ['small', LARGE, `${LARGE}!`, 'small again']) {
      const { revision } = await writer.write((each) => record(each, text));
      expect((await reader.head()).revision).to.equal(revision);
    }
  });

  it('shows every acknowledged write to an instance that is busy enough to reuse its heads', async () => {
    let asked = 0;
    const counting = Object.create(graph, {
      onLeader: {
        value: (step, parameters) => {
          asked += Number(step.name === 'platform/log-head');
          return graph.onLeader(step, parameters);
        },
      },
      transaction: { value: (work) => graph.transaction(work) },
    });
    const [reader, writer] = [new RevisionLog(counting, 'reused'), new RevisionLog(graph, 'reused')];
    let reads = 0;
    let isBusy = true;
    const busy = (async () => {
      for (; isBusy; reads += 1)
        await Promise.all([nextTurn(), ...Array.from({ length: 50 }, () => reader.head())]);
    })();
    try {
      await eventually(() => expect(reads).to.be.above(2 * asked + 100));
      for (let round = 0; round < 40; round += 1) {
        const text = round % 10 === 9 ? LARGE + round : String(round);
        const { revision } = await (round % 4 ? writer : reader).write((each) => record(each, text));
        expect((await reader.head()).revision).to.equal(revision);
      }
    } finally {
      isBusy = false;
      await busy;
    }
  });

  it('answers from the log while writes are queued, without reading the graph first', async () => {
    const log = new RevisionLog(graph, 'queued');
    await log.head();
    let graphReads = 0;
    let queued;
    const sources = await duringCommit(log, () => {
      queued = log.write(record);
      return Promise.all([1, 2, 3].map(() => sourceOf(log, async () => (graphReads += 1))));
    });
    await queued;
    expect([graphReads, ...sources]).to.eql([0, 'log at 0', 'log at 0', 'log at 0']);
  });

  it('answers from the log, without waiting, while any instance commits', async () => {
    const [own, other, unaware] = [1, 2, 3].map(() => new RevisionLog(graph, 'committing'));
    await own.write(record);
    await other.head();
    const during = await duringCommit(own, () =>
      Promise.all([own, other, unaware].map((log) => sourceOf(log))),
    );
    expect(during).to.eql(Array(3).fill('log at 1'));
    for (const log of [own, other])
      await eventually(async () => expect(await sourceOf(log)).to.equal('graph at 2'));
  });

  it('discards a read of the graph that overlapped a commit, and its error too', async () => {
    const [reader, writer] = [1, 2].map(() => new RevisionLog(graph, 'overlapped'));
    expect(await sourceOf(reader, () => writer.write(record))).to.equal('log at 1');
    const torn = () => writer.write(record).then(() => Promise.reject(new Error('torn')));
    expect(await sourceOf(reader, torn)).to.equal('log at 2');
  });

  it('passes over all the revisions of a large commit until it is settled, or its writer is found dead', async () => {
    const dying = Object.create(graph, {
      onLeader: {
        value: (step, parameters) =>
          step.name === 'platform/log-settle'
            ? Promise.reject(new Error('died'))
            : graph.onLeader(step, parameters),
      },
      transaction: { value: (work) => graph.transaction(work) },
    });
    const reader = new RevisionLog(graph, 'pending');
    await reader.write(record);
    await failureOf(
      new RevisionLog(dying, 'pending').write((writer) => record(writer).then(() => record(writer, LARGE))),
    );
    expect((await reader.head()).revision).to.equal(1);
    await eventually(async () => expect((await reader.head()).revision).to.equal(3));
  });

  describe('for a read that only the graph can answer', () => {
    it('waits for a commit, and has all such reads wait on one connection', async () => {
      const log = new RevisionLog(graph, 'waiting');
      await log.head();
      let responded = false;
      const reading = await duringCommit(log, async () => {
        const reads = Array.from({ length: 20 }, () =>
          log.read(async () => {}).finally(() => (responded = true)),
        );
        await eventually(async () => expect(await blockedCount()).to.equal(1));
        expect(responded).to.equal(false);
        return reads;
      });
      expect((await Promise.all(reading)).map(({ revision }) => revision)).to.eql(Array(20).fill(1));
    });

    it('lets writers through during every attempt, and returns only one that none overlapped', async () => {
      const log = new RevisionLog(graph, 'retried');
      let attempts = 0;
      // If a retry kept writers out until it ended, this would never return.
      const read = await log.read(async () =>
        ++attempts <= 3 ? log.write(record).then(() => 'torn') : 'whole',
      );
      expect([read.value, read.revision, attempts]).to.eql(['whole', 3, 4]);
    });
  });
});

import { expect } from 'chai';
import { createRandom } from '../../bench/data/random.js';
import { newToken, newUser } from '../../support/accounts.js';
import { eventually, ok } from '../../support/checks.js';
import { variant } from '../../support/framework.js';
import { Deployment } from '../rig/deployment.js';
import { killInTurn } from '../rig/kills.js';
import { ModuleWrites } from '../rig/module-writes.js';
import { Workload } from '../rig/workload.js';

const SEED = Number(process.env.FAULTS_SEED ?? 1);
/** Each round's large writes: how many entities they hold, and how long they may run before a kill. */
const ROUNDS = Array.from({ length: 16 }, (_, index) => [0, 300, 3000][index % 3]).map((large) => ({
  large,
  maxPauseMs: 4000 + 3 * large,
}));
const EACH_IN_TURN = Array(6).fill(['api', 'neo4j', 'meilisearch']).flat();

describe(`kill -9 under load, with seed ${SEED}`, function () {
  this.timeout(1_800_000);
  const deployment = new Deployment();
  const { instances } = deployment;
  const workload = new Workload(instances, createRandom(SEED).next, { writers: 6, readers: 4 });

  before(async () => {
    await deployment.start();
    const reviewer = await newToken(await newUser(instances()[0], 'reviewer', 'REVIEWER'));
    workload.modules = new ModuleWrites(deployment.token, reviewer.token);
  });
  after(() => deployment.stop());

  for (const [index, { large, maxPauseMs }] of ROUNDS.entries()) {
    it(`round ${index + 1}: loses nothing to ${EACH_IN_TURN.length} kills in turn, and one of all at once`, async () => {
      workload.large = large;
      const duringLargeWrites = await killInTurn(
        deployment,
        workload,
        [...EACH_IN_TURN, 'everything'],
        maxPauseMs,
      );
      console.log(
        JSON.stringify({ duringLargeWrites, soFar: workload.tally, modules: workload.modules.count }),
      );
    });
  }

  it('responds with 503 while Neo4j is dead or hangs, and serves again by itself', async () => {
    const [api] = instances();
    for (const signal of ['SIGKILL', 'SIGSTOP']) {
      const { pid } = deployment.engines.neo4j;
      const since = performance.now();
      process.kill(pid, signal);
      const seconds = () => ((performance.now() - since) / 1000).toFixed(1);
      const responses = await Promise.all([api.create(variant(`R${signal}`)), api.get('summary')]).finally(
        () => signal === 'SIGSTOP' && process.kill(pid, 'SIGCONT'),
      );
      const refusedAfter = seconds();
      for (const { status, headers } of responses)
        expect([status, headers.get('retry-after')]).to.eql([503, '5']);
      await eventually(() => ok(api.get('summary')), 240_000);
      console.log(`${signal}: 503 after ${refusedAfter} s, served again after ${seconds()} s`);
    }
  });
});

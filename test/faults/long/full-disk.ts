// Mounting the small file system needs root, or the capability SYS_ADMIN.
import { execFileSync } from 'node:child_process';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { createRandom } from '../../bench/data/random.js';
import { eventually, ok } from '../../support/checks.js';
import { variant } from '../../support/framework.js';
import { Deployment } from '../rig/deployment.js';
import { expectNothingLost } from '../rig/inspect.js';
import { Workload } from '../rig/workload.js';

describe('a full disk', function () {
  this.timeout(900_000);
  const deployment = new Deployment();
  const { cwd, instances } = deployment;
  const filler = join(cwd, 'filler');

  before(() => {
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=400m', 'tmpfs', cwd]);
    return deployment.start();
  });
  after(() => deployment.stop().finally(() => execFileSync('umount', ['--lazy', cwd])));

  it('gets writes a 503, loses nothing, and ends once there is room again', async () => {
    const workload = new Workload(instances, createRandom(1).next, { writers: 3, readers: 2, large: 100 });
    workload.start();
    try {
      await eventually(() => expect(workload.tally.acknowledged).to.be.above(30), 120_000);
      const { bavail, bsize } = statfsSync(cwd);
      expect(() => writeFileSync(filler, Buffer.alloc(bavail * bsize + 2 ** 24))).to.throw(/ENOSPC/);
      await eventually(() => expect(workload.tally.unanswered).to.be.above(20), 120_000);
      // The disk stays full until Cadre has tried to restart Neo4j on it.
      await eventually(() => expect(deployment.host.output).to.include('is being started again'), 120_000);
      await sleep(15_000);
      rmSync(filler);
      const since = performance.now();
      await eventually(() => ok(instances()[0].create(variant('R1'))), 120_000);
      console.log(`Writes were accepted again after ${((performance.now() - since) / 1000).toFixed(1)} s`);
    } finally {
      rmSync(filler, { force: true });
      await workload.stop();
    }
    await expectNothingLost(workload, instances()[0], deployment.bolt.cypher);
  });
});

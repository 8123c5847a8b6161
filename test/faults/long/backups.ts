import { expect } from 'chai';
import { DATA_FORMAT } from '../../../src/platform/graph/data-format.js';
import { createRandom } from '../../bench/data/random.js';
import { withAccounts } from '../../support/accounts.js';
import { SECRET_KEY, startCadre, useCadre } from '../../support/cadre.js';
import { eventually, failureOf, refused } from '../../support/checks.js';
import { serveCadre } from '../../support/commands.js';
import { shared } from '../../support/engines.js';
import { treeOf, variant } from '../../support/framework.js';
import { commandsOn } from '../rig/commands.js';
import { expectNothingLost } from '../rig/inspect.js';
import { expectKeptRegistry, keptBackup } from '../rig/kept-backups.js';
import { Workload } from '../rig/workload.js';

describe('backups', () => {
  const cadre = useCadre(() => ({ ...withAccounts(), meilisearch: shared.meilisearch }));
  const { cwd, start, run, served } = commandsOn(cadre);

  it('contain every write acknowledged before them, and no partial write', async () => {
    const workload = new Workload(() => [cadre], createRandom(2).next, {
      writers: 3,
      readers: 2,
      large: 200,
    });
    workload.start();
    await eventually(() => expect(workload.tally.acknowledged).to.be.above(10));
    const acknowledgedBefore = new Map(workload.batches.map(({ id, revisions }) => [id, revisions.length]));
    const usernames = [...workload.usernames];
    await run(['backup', 'busy']).finally(() => workload.stop());
    expect(workload.tally.unanswered).to.equal(0);

    await run(['restore', 'busy', '--replace']);
    const { revision } = (await served()).body.graph;
    for (const batch of workload.batches) {
      batch.revisions = batch.revisions.filter((each) => each <= revision);
      batch.possible = [batch.steps()[batch.revisions.length - 1]?.[0] ?? 'absent'];
      expect(batch.revisions.length).to.be.at.least(acknowledgedBefore.get(batch.id) ?? 0);
    }
    await expectNothingLost({ batches: workload.batches, usernames }, cadre, cadre.cypher);
  });

  it('keep the registry unavailable after a killed restore, until it is run again', async () => {
    const restoring = start(['restore', 'busy', '--replace']);
    restoring.child.stderr.on('data', (text) => text.includes('Loading') && restoring.child.kill('SIGKILL'));
    await restoring.exited;
    await cadre.cypher("MATCH (lease:Lease {name: 'restore'}) SET lease.until = 0");
    await refused(cadre.hierarchy('P1'), 503, 'UNAVAILABLE', /cut short: run it again/);
    await refused(cadre.create(variant('R6')), 503, 'UNAVAILABLE', /cut short: run it again/);
    expect((await failureOf(startCadre(withAccounts()))).message).to.include('cut short: run it again');

    await run(['restore', keptBackup(DATA_FORMAT)]);
    await served();
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R2 R9(A1(C1:1,2)))');
  });

  it('are restored on a new machine, before its first start, and commands work while it is stopped', async () => {
    await run(['restore', keptBackup(DATA_FORMAT)], { NEO4J_URI: '' });
    const first = serveCadre(cwd, { CADRE_SECRET_KEY: SECRET_KEY }, ['--sample']);
    try {
      await expectKeptRegistry(await first.ready(), DATA_FORMAT);
    } finally {
      first.child.kill();
      await first.exited;
    }
    expect(await run(['user', 'list'], { NEO4J_URI: '' })).to.include('admin\tactive\tADMIN\n');
  }).timeout(400_000);
});

import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { expectNothingLost } from './inspect.js';

/** Kills each victim at a random moment of the workload, and then inspects. Says how many kills cut a large write. */
export async function killInTurn(deployment, workload, victims, longestPauseMs) {
  let duringLargeWrites = 0;
  workload.start();
  try {
    for (const victim of victims) {
      // Whatever was queued or cold after the last kill must be moving again.
      const { acknowledged } = workload.tally;
      for (let waited = 0; workload.tally.acknowledged === acknowledged; waited += 50) {
        expect(waited, 'no write is acknowledged').to.be.below(240_000);
        await sleep(50);
      }
      await sleep(workload.random() * longestPauseMs);
      duringLargeWrites += workload.largeWritesInFlight;
      await deployment.kill(victim)();
    }
  } finally {
    await workload.stop();
  }
  await expectNothingLost(workload, workload.instances()[0], deployment.bolt.cypher);
  return duringLargeWrites;
}

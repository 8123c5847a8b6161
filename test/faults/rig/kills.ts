import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { expectNothingLost } from './inspect.js';

/**
 * Kills each victim at a random moment of the workload, then checks that nothing was lost. Returns how many kills
 * interrupted a large write.
 */
export async function killInTurn(deployment, workload, victims, maxPauseMs) {
  let duringLargeWrites = 0;
  workload.start();
  try {
    for (const victim of victims) {
      // Waits until a write is acknowledged, which shows that the workload has recovered from the last kill.
      const { acknowledged } = workload.tally;
      for (let waited = 0; workload.tally.acknowledged === acknowledged; waited += 50) {
        expect(waited, 'no write is acknowledged').to.be.below(240_000);
        await sleep(50);
      }
      await sleep(workload.random() * maxPauseMs);
      duringLargeWrites += workload.largeWritesInFlight;
      await deployment.kill(victim)();
    }
  } finally {
    await workload.stop();
  }
  await expectNothingLost(workload, workload.instances()[0], deployment.bolt.cypher);
  return duringLargeWrites;
}

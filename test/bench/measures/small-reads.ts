import { setTimeout as sleep } from 'node:timers/promises';
import { sampleOf } from '../rig/samples.js';
import { percentile, timed } from '../rig/timing.js';

const INTERVAL_MS = 40;

/**
 * The 99th percentile of the trees of roles, none asked for twice. They are sent on a schedule, and not each after
 * the last: else a stall of ten seconds would count as one slow read.
 */
export async function smallReadsDuring(cadre, upload) {
  const roles = await sampleOf(cadre, 'Role', 10_000);
  async function p99Until(end) {
    const times = [];
    for (let ended = false; !ended; ended = await Promise.race([end.then(() => true), sleep(INTERVAL_MS)])) {
      roles.unshift(roles.pop());
      times.push(timed(() => cadre.tree(roles[0].code)));
    }
    return percentile(await Promise.all(times), 0.99);
  }
  await p99Until(sleep(3000));
  const floor = await p99Until(sleep(15_000));
  return { cadre: await p99Until(upload()), floor };
}

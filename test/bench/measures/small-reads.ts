import { setTimeout as sleep } from 'node:timers/promises';
import { sampleOf } from '../rig/samples.js';
import { percentile, timed } from '../rig/timing.js';
import { bareTree } from './trees.js';

const INTERVAL_MS = 30;

/**
 * The 99th percentile of the trees of roles, none asked for twice, from Cadre and from Neo4j in turn. They are sent
 * on a schedule, and not each after the last: else a stall of ten seconds would count as one slow read.
 */
export async function smallReadsDuring(cadre, upload) {
  const roles = await sampleOf(cadre, 'Role', 10_000);
  const ways = [(code) => cadre.tree(code), (code) => bareTree(cadre, code)];
  let asked = 0;
  async function p99sUntil(end) {
    const times = [[], []];
    const ended = end.then(() => true);
    while (!(await Promise.race([ended, sleep(INTERVAL_MS)]))) {
      const way = asked % 2;
      const { code } = roles[asked++ % roles.length];
      times[way].push(timed(() => ways[way](code)));
    }
    return Promise.all(times.map(async (each) => percentile(await Promise.all(each), 0.99)));
  }
  await p99sUntil(sleep(3000));
  const idle = await p99sUntil(sleep(20_000));
  const busy = await p99sUntil(upload());
  return { cadre: busy[0], floor: idle[0], neo4j: { cadre: busy[1], floor: idle[1] } };
}

import { sampleOf } from '../rig/samples.js';
import { median, timed } from '../rig/timing.js';
import { codesOf } from './trees.js';

const RUN_MS = 15_000;

/** Runs `work` in so many loops at once until `deadline`, and gives the time of each call. */
async function timesUntil(deadline, loops, work) {
  const times = [];
  let calls = 0;
  async function loop() {
    while (performance.now() < deadline) times.push(await timed(() => work(calls++)));
  }
  await Promise.all(Array.from({ length: loops }, loop));
  return times;
}

/** Runs the writers beside the readers, and gives the times of both, with the writes a second. */
async function mixedLoad(cadre, { writers, readers = 0, read }) {
  const roles = await sampleOf(cadre, 'Role', 1500);
  const edit = (call) =>
    cadre.update([
      { code: roles[call % roles.length].code, languageCode: 'en', area: `Edited at ${Date.now()}` },
    ]);
  const start = performance.now();
  const reading = timesUntil(start + RUN_MS, readers, read);
  const writes = await timesUntil(start + RUN_MS, writers, edit);
  const writeRate = (writes.length * 1000) / (performance.now() - start);
  const reads = await reading;
  await cadre.indexed();
  return { writes, writeRate, reads };
}

/** One writer alone, eight writers among eight readers of trees, and one writer beside two slow readers. */
export async function timeContention(cadre) {
  const codes = await codesOf(cadre, 200);
  const idle = await mixedLoad(cadre, { writers: 1 });
  const busy = await mixedLoad(cadre, {
    writers: 8,
    readers: 8,
    read: (call) => cadre.tree(codes[call % codes.length]),
  });
  const besideReports = await mixedLoad(cadre, {
    writers: 1,
    readers: 2,
    read: (call) => cadre.getAnonymously(call % 2 ? 'quality' : 'export?format=csv', { discard: true }),
  });
  return {
    writeRate: { cadre: busy.writeRate, floor: idle.writeRate },
    readRate: (busy.reads.length * 1000) / RUN_MS,
    slowestEdit: { cadre: Math.max(...besideReports.writes), floor: median(idle.writes) },
    slowestIdleEdit: { cadre: Math.max(...idle.writes), floor: median(idle.writes) },
  };
}

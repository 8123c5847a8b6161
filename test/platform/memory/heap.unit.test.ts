import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'chai';

async function inSmallHeap(program) {
  const words = ['--max-old-space-size=128', '--import=tsx', '--input-type=module', '--eval', program];
  return (await promisify(execFile)(process.execPath, words, { env: {} })).stdout.trim();
}

describe('a refusal for lack of heap', () => {
  it('is 503 if other work holds the heap, and 413 if the work could never fit', async () => {
    const program = `
      import { asOverloadIfHeapIsBusy, assertHeapAvailable } from './src/platform/memory/heap.ts';
      const MB = 2 ** 20;
      const fill = (megabytes) =>
        Array.from({ length: megabytes }, () => (assertHeapAvailable(), Array(MB / 8).fill(0.5)));
      const statusOf = (work) => {
        try { work(); } catch (error) { return asOverloadIfHeapIsBusy(error).status; }
      };
      const alone = statusOf(() => fill(200));
      globalThis.others = fill(50);
      console.log(alone, statusOf(() => fill(60)), statusOf(() => assertHeapAvailable(200 * MB)));`;
    expect(await inSmallHeap(program)).to.equal('413 503 413');
  });

  it('stops batches that fill the heap, before the process dies', async () => {
    const program = `
      import { forEachOverlapped } from './src/platform/pacing.ts';
      const kept = [];
      await forEachOverlapped(Array(200), async () => kept.push(Array(2 ** 17).fill(0.5))).catch(
        ({ status }) => console.log(status),
      );`;
    expect(await inSmallHeap(program)).to.equal('413');
  });
});

import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { WeightedSemaphore } from '../../../src/platform/memory/weighted-semaphore.js';

describe('a weighted semaphore', () => {
  it('starts work in order as far as it fits, and what is too heavy alone', async () => {
    const semaphore = new WeightedSemaphore(10);
    const running = new Map();
    for (const [name, weight] of Object.entries({ a: 6, b: 4, heavy: 99, c: 1 })) {
      let finish;
      semaphore
        .acquire(weight, new Promise((resolve) => (finish = resolve)))
        .then(() => running.set(name, finish));
    }
    const runningAfter = async (name) => {
      running.get(name)?.();
      running.delete(name);
      await nextTurn();
      return [...running.keys()];
    };
    expect(await runningAfter()).to.eql(['a', 'b']);
    expect(await runningAfter('a')).to.eql(['b']);
    expect(await runningAfter('b')).to.eql(['heavy']);
    expect(await runningAfter('heavy')).to.eql(['c']);
  });
});

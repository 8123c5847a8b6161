import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { WeightedSemaphore } from '../../../src/platform/memory/weighted-semaphore.js';

describe('turns', () => {
  it('start work in order as far as it fits, and what is too heavy alone', async () => {
    const [turns, running] = [new WeightedSemaphore(10), new Map()];
    for (const [name, weight] of Object.entries({ a: 6, b: 4, heavy: 99, c: 1 })) {
      let finish;
      turns.take(weight, new Promise((resolve) => (finish = resolve))).then(() => running.set(name, finish));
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

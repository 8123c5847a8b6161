import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { WeightedSemaphore } from '../../../src/platform/memory/weighted-semaphore.js';
import { failureOf } from '../../support/checks.js';

describe('a weighted semaphore', () => {
  const { signal } = new AbortController();
  const semaphoreWith = (limits) =>
    new WeightedSemaphore({ capacity: 10, maxWaiting: 9, maxWaitMs: 60_000, ...limits });

  it('starts work in order as far as it fits, and what is too heavy alone', async () => {
    const semaphore = semaphoreWith();
    const running = new Map();
    for (const [name, weight] of Object.entries({ a: 6, b: 4, heavy: 99, c: 1 }))
      semaphore.acquire(weight, signal).then(() => running.set(name, weight));
    const runningAfter = async (name) => {
      semaphore.release(running.get(name) ?? 0);
      running.delete(name);
      await nextTurn();
      return [...running.keys()];
    };
    expect(await runningAfter()).to.eql(['a', 'b']);
    expect(await runningAfter('a')).to.eql(['b']);
    expect(await runningAfter('b')).to.eql(['heavy']);
    expect(await runningAfter('heavy')).to.eql(['c']);
  });

  it('lets work pass a waiter that has given up', async () => {
    const semaphore = semaphoreWith();
    const leaving = new AbortController();
    await semaphore.acquire(6, signal);
    const left = failureOf(semaphore.acquire(6, leaving.signal));
    const behind = semaphore.acquire(1, signal);
    leaving.abort(new Error('left'));
    expect((await left).message).to.equal('left');
    await behind;
  });

  it('refuses with 503 when the wait is too long', async () => {
    const semaphore = semaphoreWith({ maxWaitMs: 1 });
    await semaphore.acquire(10, signal);
    expect(await failureOf(semaphore.acquire(1, signal))).to.include({ status: 503, retryAfter: 5 });
  });
});

import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { SharedLookups } from '../../src/platform/shared-lookups.js';

describe('concurrent lookups of one key', () => {
  it('share the next lookup, and neither the result nor the failure of the running one', async () => {
    const lookups = new SharedLookups();
    const started = [];
    const get = (key) =>
      lookups.get(key, () => new Promise((resolve, reject) => started.push({ resolve, reject })));
    const first = get('a').catch(() => 'failed');
    await nextTurn();
    const later = [get('a'), get('a'), get('b')];
    await nextTurn();
    started[0].reject(new Error('lost'));
    started[1].resolve('other');
    await nextTurn();
    started[2].resolve('fresh');
    expect(await Promise.all([first, ...later])).to.eql(['failed', 'fresh', 'fresh', 'other']);
    expect(started).to.have.length(3);
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { seriate } from '../../../src/framework/matrix/seriation.js';

describe('seriation', () => {
  it('keeps every item, and never splits a group that shares nothing with the others', async () => {
    const item = fc.record({
      group: fc.nat(4),
      weights: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1 }),
    });
    const staysTogether = fc.asyncProperty(fc.array(item, { maxLength: 40 }), async (items) => {
      const featuresOf = ({ group, weights }) =>
        new Map(weights.map((weight, at) => [`${group}.${at}`, weight]));
      const ordered = await seriate(items, featuresOf);
      expect(ordered).to.have.members(items);
      const runs = ordered.map(({ group }) => group).filter((group, at, all) => group !== all[at - 1]);
      expect(runs).to.eql([...new Set(runs)]);
    });
    await fc.assert(staysTogether, { seed: 23 });
  });
});

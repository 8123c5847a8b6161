import { expect } from 'chai';
import fc from 'fast-check';
import { MIN_GROUP, shownGroups } from '../../../src/mosip/identity/coverage/suppression.js';

const group = (own, ...children) => ({
  people: children.reduce((sum, { people }) => sum + people, own),
  children,
});

const trees = (depth) =>
  fc
    .tuple(
      fc.oneof(fc.constant(0), fc.nat(9)),
      depth === 0 ? fc.constant([]) : fc.array(trees(depth - 1), { maxLength: 4 }),
    )
    .map(([own, children]) => group(own, ...children));

describe('withholding small groups', () => {
  it('leaves no difference between a shown group and those shown within it that is under five people', () => {
    fc.assert(
      fc.property(trees(3), (root) => {
        const shown = shownGroups(root);
        const shownWithin = ({ children }) =>
          children.reduce((sum, child) => sum + (shown.has(child) ? child.people : shownWithin(child)), 0);
        for (const each of shown) {
          expect(each.people).to.be.at.least(MIN_GROUP);
          expect(each.people - shownWithin(each)).not.to.be.within(1, MIN_GROUP - 1);
        }
      }),
      { seed: 25, numRuns: 1000 },
    );
  });

  it('withholds no more than it must', () => {
    const shownOf = (...counts) =>
      Array.from(shownGroups(group(0, ...counts.map((count) => group(count)))), ({ people }) => people);
    expect(shownOf(9, 6, 0)).to.have.members([15, 9, 6]);
    expect(shownOf(9, 6, 2)).to.have.members([17, 9]);
    expect(shownOf(9, 6, 2, 3)).to.have.members([20, 9, 6]);
    expect(shownOf(1, 3)).to.eql([]);
  });
});

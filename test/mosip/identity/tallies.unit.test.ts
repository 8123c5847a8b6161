import { expect } from 'chai';
import fc from 'fast-check';
import { shownGroups } from '../../../src/mosip/identity/coverage/suppression.js';
import { tallyByPlace } from '../../../src/mosip/identity/coverage/tallies.js';

// A centre's id spells its places: `abc` is in `a`, `ab` and `abc`. The empty id stands for no centre.
const placesOf = (id) => Array.from(id, (_, index) => id.slice(0, index + 1));
const centres = fc.uniqueArray(
  fc.tuple(
    fc.stringMatching(/^[abc]{0,3}$/),
    fc.constantFrom(1, 5, 6).map((people) => ({ people, met: [1] })),
  ),
  { selector: ([id]) => id },
);
const tally = (entries) => tallyByPlace(new Map(entries), new Map(entries.map(([id]) => [id, placesOf(id)])));

describe('counting people by place', () => {
  it('gives each place the sum of the centres in it and below it', () => {
    fc.assert(
      fc.property(centres, (entries) => {
        const { everywhere, byPlace } = tally(entries);
        expect([...byPlace.keys()]).to.have.members([...new Set(entries.flatMap(([id]) => placesOf(id)))]);
        for (const { code, people, met } of [everywhere, ...byPlace.values()]) {
          const within = entries.filter(([id]) => id.startsWith(code));
          expect(people).to.equal(within.reduce((sum, [, centre]) => sum + centre.people, 0));
          expect(met[0] ?? 0).to.equal(within.length);
        }
      }),
      { seed: 26, numRuns: 300 },
    );
  });

  it('withholds the same places in whatever order an instance has loaded its people', () => {
    const shown = (entries) => [...shownGroups(tally(entries).everywhere)].map(({ code }) => code).sort();
    fc.assert(
      fc.property(centres, (entries) => {
        expect(shown(entries.toReversed())).to.eql(shown(entries));
      }),
      { seed: 26, numRuns: 300 },
    );
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { haveSameWords, wordsOfName } from '../../../src/mosip/identity/demographics/normalise.js';
import { ageOf } from '../../../src/mosip/identity/people/person.js';

describe('demographics', () => {
  it('count a year on the birthday', () => {
    const on = (day) => ageOf({ identity: { dateOfBirth: '2000/02/29' } }, new Date(day));
    expect(['2018-02-28', '2018-03-01', '2020-02-29'].map(on)).to.eql([17, 18, 20]);
  });

  it('match a name in any order, and never with a word more or less', () => {
    const names = fc.array(fc.stringMatching(/^[a-cआक]{1,3}$/), { minLength: 1, maxLength: 5 });
    const withShuffle = names.chain((words) =>
      fc.tuple(fc.constant(words), fc.shuffledSubarray(words, { minLength: words.length })),
    );
    const property = fc.property(withShuffle, ([words, shuffled]) => {
      const matches = (given) =>
        haveSameWords(
          wordsOfName(words.join(' '), ['Dr']),
          wordsOfName(given.join(', ').toUpperCase(), ['Dr']),
        );
      expect([shuffled, ['dr', ...shuffled], shuffled.slice(1), [...shuffled, words[0]]].map(matches)).to.eql(
        [true, true, false, false],
      );
    });
    fc.assert(property, { seed: 12, numRuns: 300 });
  });
});

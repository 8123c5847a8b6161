import { expect } from 'chai';
import fc from 'fast-check';
import { keysNear, keysOfName } from '../../../src/framework/search/meilisearch/near-keys.js';
import { isNear } from '../../../src/framework/search/near-names.js';

describe('near names', () => {
  it('share a key, wherever the slip is', () => {
    const letter = fc.constantFrom(...'abcकि');
    const slip = fc.constantFrom(
      (letters, at) => letters.toSpliced(at, 1),
      (letters, at, other) => letters.toSpliced(at, 0, other),
      (letters, at, other) => letters.toSpliced(at, 1, other),
      (letters, at) => letters.toSpliced(at, 2, ...letters.slice(at, at + 2).reverse()),
    );
    fc.assert(
      fc.property(
        fc.array(letter, { minLength: 4, maxLength: 30 }),
        slip,
        fc.nat(),
        letter,
        (letters, make, at, other) => {
          const [name, typed] = [letters, make(letters, at % (letters.length + 1), other)].map((each) => [
            each.join(''),
          ]);
          expect(isNear(typed, name)).to.equal(true);
          expect(keysNear(typed).some((key) => keysOfName(name).includes(key))).to.equal(true);
        },
      ),
      { seed: 8, numRuns: 2000 },
    );
  });

  it('differ by no more than one slip, and by none in a number or in two letters', () => {
    for (const [typed, name] of [
      ['cold chin', 'gold chain'],
      ['grade 12', 'grade 13'],
      ['it', 'at'],
    ])
      expect(isNear(typed.split(' '), name.split(' ')), typed).to.equal(false);
  });
});

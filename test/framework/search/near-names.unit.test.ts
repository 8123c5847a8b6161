import { expect } from 'chai';
import fc from 'fast-check';
import { keysNear, keysOfName } from '../../../src/framework/search/meilisearch/near-keys.js';
import { isNear } from '../../../src/framework/search/near-names.js';

describe('near names', () => {
  it('share a key, wherever the typo is', () => {
    const letter = fc.constantFrom(...'abcकि');
    const typo = fc.constantFrom(
      (letters, index) => letters.toSpliced(index, 1),
      (letters, index, other) => letters.toSpliced(index, 0, other),
      (letters, index, other) => letters.toSpliced(index, 1, other),
      (letters, index) => letters.toSpliced(index, 2, ...letters.slice(index, index + 2).reverse()),
    );
    fc.assert(
      fc.property(
        fc.array(letter, { minLength: 4, maxLength: 30 }),
        typo,
        fc.nat(),
        letter,
        (letters, make, index, other) => {
          const [name, typed] = [letters, make(letters, index % (letters.length + 1), other)].map((each) => [
            each.join(''),
          ]);
          expect(isNear(typed, name)).to.equal(true);
          expect(keysNear(typed).some((key) => keysOfName(name).includes(key))).to.equal(true);
        },
      ),
      { seed: 8, numRuns: 2000 },
    );
  });

  it('exclude names with two typos, a typo in a number, or only two letters', () => {
    for (const [typed, name] of [
      ['cold chin', 'gold chain'],
      ['grade 12', 'grade 13'],
      ['it', 'at'],
    ])
      expect(isNear(typed.split(' '), name.split(' ')), typed).to.equal(false);
  });
});

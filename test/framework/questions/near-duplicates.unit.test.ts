import { expect } from 'chai';
import fc from 'fast-check';
import { groupNearDuplicates } from '../../../src/framework/questions/near-duplicates.js';

describe('near duplicates', () => {
  it('exclude distinct names that differ by one letter or by a number', async () => {
    const names = [
      'vitamin a',
      'vitamin d',
      'grade 10001',
      'grade 10002',
      'sailor',
      'tailor',
      'step 1 of 2',
      'step 2 of 1',
      'a 1 2',
      'a 12',
      'visits and visits',
      'beer',
      'beef',
    ];
    expect(await groupNearDuplicates(names)).to.eql([]);
  });

  it('are any two names one typo apart, in any word order', async () => {
    const word = fc.stringMatching(/^[a-z]{6,12}$/);
    const typos = [
      (text, index) => text.slice(0, index) + text.slice(index + 1),
      (text, index) => `${text.slice(0, index)}é${text.slice(index)}`,
      (text, index) => `${text.slice(0, index)}é${text.slice(index + 1)}`,
      (text, index) => text.slice(0, index) + text[index + 1] + text[index] + text.slice(index + 2),
    ];
    const found = fc.asyncProperty(
      word,
      fc.array(word, { maxLength: 3 }),
      fc.constantFrom(...typos),
      fc.integer({ min: 1, max: 4 }),
      async (first, rest, typo, index) => {
        const groups = await groupNearDuplicates([
          [first, ...rest].join(' '),
          'x',
          [...rest, typo(first, index)].join(' '),
        ]);
        expect(groups.map((group) => group.sort())).to.eql([[0, 2]]);
      },
    );
    await fc.assert(found, { seed: 6 });
  });
});

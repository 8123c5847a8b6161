import { expect } from 'chai';
import fc from 'fast-check';
import { groupNearDuplicates } from '../../../src/framework/questions/near-duplicates.js';
import { isOneTypoApart } from '../../../src/framework/search/typos.js';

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

  it('are exactly the groups that comparing every pair gives', async () => {
    const word = fc.oneof(fc.stringMatching(/^[ab]{4,6}$/), fc.constantFrom('1', '2', '10001', '10002'));
    const names = fc.array(
      fc.array(word, { minLength: 1, maxLength: 2 }).map((words) => words.join(' ')),
      { maxLength: 12, size: 'max' },
    );
    const sorted = (groups) => groups.map((group) => [...group].sort().join()).sort();
    const agrees = fc.asyncProperty(names, async (texts) => {
      const groupOf = texts.map((_, index) => new Set([index]));
      for (const [a, b] of texts.flatMap((_, one) => texts.slice(0, one).map((__, other) => [one, other]))) {
        if (!areNear(texts[a], texts[b])) continue;
        const merged = new Set([...groupOf[a], ...groupOf[b]]);
        for (const member of merged) groupOf[member] = merged;
      }
      expect(sorted(await groupNearDuplicates(texts))).to.eql(
        sorted([...new Set(groupOf)].filter(({ size }) => size > 1)),
      );
    });
    await fc.assert(agrees, { seed: 7, numRuns: 300 });
  });

  // Comparing each pair of so many would take minutes, and so run into Mocha's time limit.
  it('are found among 60,000 names that differ only in a number or in one word', async () => {
    const letters = (number) => [...String(number)].map((digit) => 'bcdfghjklm'[digit].repeat(2)).join('');
    const names = Array.from({ length: 30_000 }, (_, index) => [
      `task ${10_000 + index}`,
      `task a${letters(10_000 + index)}`,
    ]).flat();
    expect(await groupNearDuplicates([...names, '10000 task'])).to.have.deep.members([[60_000, 0]]);
  });
});

/** The definition, for names of one or two words. */
function areNear(one, other) {
  const withoutSpaces = (text) => text.replace(/(?<!\d) | (?!\d)/g, '');
  const numbersIn = (text) => String(text.match(/\d+/g));
  const isTypo = (a, b) => Math.max(a.length, b.length) >= 5 && a[0] === b[0] && isOneTypoApart(a, b);
  const words = one.split(' ');
  const matches = (others) => {
    const differing = words.flatMap((word, index) => (word === others[index] ? [] : [[word, others[index]]]));
    return (
      words.length === others.length && differing.length <= 1 && differing.every(([a, b]) => isTypo(a, b))
    );
  };
  if (withoutSpaces(one) === withoutSpaces(other)) return true;
  return numbersIn(one) === numbersIn(other) && [other.split(' '), other.split(' ').reverse()].some(matches);
}

import { expect } from 'chai';
import fc from 'fast-check';
import { drawNumber, hasCheckDigit, isNumberOf } from '../../../src/mosip/identity/people/numbers.js';

const stems = fc.stringMatching(/^\d{9}(\d{6})?$/);
const completions = (stem) => [...'0123456789'].map((digit) => stem + digit).filter(hasCheckDigit);

describe('the Verhoeff digit', () => {
  it('is the published one', () => {
    expect(['236', '12345', '142857', '123456789012'].flatMap(completions)).to.eql([
      '2363',
      '123451',
      '1428570',
      '1234567890120',
    ]);
  });

  it('is one for each number, and shows any wrong digit and any swap of neighbours', () => {
    const property = fc.property(stems, fc.nat(14), fc.integer({ min: 1, max: 9 }), (stem, place, step) => {
      expect(completions(stem)).to.have.length(1);
      const [digits, at] = [[...completions(stem)[0]], place % stem.length];
      expect(hasCheckDigit(digits.with(at, (Number(digits[at]) + step) % 10).join(''))).to.equal(false);
      const swapped = digits.with(at, digits[at + 1]).with(at + 1, digits[at]);
      expect(hasCheckDigit(swapped.join(''))).to.equal(digits[at] === digits[at + 1]);
    });
    fc.assert(property, { seed: 12, numRuns: 500 });
  });

  it('ends every number that is drawn, and none has a run or starts with 0 or 1', () => {
    for (const type of ['UIN', 'VID'])
      for (const number of Array.from({ length: 200 }, () => drawNumber(type))) {
        expect(isNumberOf(type, number), number).to.equal(true);
        expect(number).not.to.match(/^[01]|786|666|345|987/);
      }
  });
});

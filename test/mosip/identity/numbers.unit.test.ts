import { expect } from 'chai';
import fc from 'fast-check';
import { generateNumber, hasCheckDigit, isNumberOf } from '../../../src/mosip/identity/people/numbers.js';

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

  it('is unique for each number, and detects any wrong digit and any swap of neighbours', () => {
    const property = fc.property(stems, fc.nat(14), fc.integer({ min: 1, max: 9 }), (stem, place, step) => {
      expect(completions(stem)).to.have.length(1);
      const digits = [...completions(stem)[0]];
      const index = place % stem.length;
      expect(hasCheckDigit(digits.with(index, (Number(digits[index]) + step) % 10).join(''))).to.equal(false);
      const swapped = digits.with(index, digits[index + 1]).with(index + 1, digits[index]);
      expect(hasCheckDigit(swapped.join(''))).to.equal(digits[index] === digits[index + 1]);
    });
    fc.assert(property, { seed: 12, numRuns: 500 });
  });

  it('ends every number that is generated, and none has a run or starts with 0 or 1', () => {
    for (const type of ['UIN', 'VID'])
      for (const number of Array.from({ length: 200 }, () => generateNumber(type))) {
        expect(isNumberOf(type, number), number).to.equal(true);
        expect(number).not.to.match(/^[01]|786|666|345|987/);
      }
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { endOf, parsePeriod } from '../../../src/mosip/protocol/periods.js';

describe('periods', () => {
  const end = (text, start) => endOf(parsePeriod(text), new Date(start));

  it('follow the calendar for months and years', () => {
    expect(end('6 months', '2026-08-31T10:00Z')).to.equal('2027-02-28T10:00:00.000Z');
    expect(end('1 Year', '2028-02-29T10:00Z')).to.equal('2029-02-28T10:00:00.000Z');
    expect(end('90days', '2027-01-01T00:00Z')).to.equal('2027-04-01T00:00:00.000Z');
  });

  it('always end in the expected month', () => {
    const starts = fc.date({ min: new Date('2000-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
    fc.assert(
      fc.property(starts, fc.integer({ min: 1, max: 120 }), (start, months) => {
        expect(new Date(end(`${months} months`, start)).getUTCMonth()).to.equal(
          (start.getUTCMonth() + months) % 12,
        );
      }),
      { seed: 1 },
    );
  });

  it('need a count and a known unit', () => {
    for (const text of ['6', 'months', '0 days', '-1 day', '2 weeks', '101 years', '1 constructor'])
      expect(parsePeriod(text), text).to.equal(undefined);
  });
});

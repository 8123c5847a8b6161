import { expect } from 'chai';
import fc from 'fast-check';
import { clockOf } from '../../../src/mosip/masterdata/model/time-zones.js';

describe("a centre's time zone", () => {
  it('gives the same local time as Intl, including summer time', () => {
    const zones = fc.constantFrom(
      'Europe/Paris',
      'America/St_Johns',
      'Asia/Kathmandu',
      'Pacific/Kiritimati',
      'UTC',
    );
    const property = fc.property(zones, fc.integer({ min: 1e9, max: 2e9 }), (timeZone, seconds) => {
      const reading = new Date(clockOf(timeZone)(seconds * 1000))
        .toISOString()
        .slice(0, 19)
        .replace('T', ' ');
      expect(reading).to.equal(new Date(seconds * 1000).toLocaleString('sv', { timeZone }));
    });
    fc.assert(property, { seed: 10, numRuns: 200 });
  });

  it('can be any text that contains an offset', () => {
    expect(['GTM + 01h00) HEURE', 'UTC-3', '+05:30', 'Room 12'].map((text) => clockOf(text)?.(0))).to.eql([
      3.6e6,
      -10.8e6,
      19.8e6,
      undefined,
    ]);
  });
});

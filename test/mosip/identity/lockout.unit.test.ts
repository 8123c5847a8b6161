import { expect } from 'chai';
import { countFailure, failuresOf, lockedUntil } from '../../../src/mosip/identity/authentication/lockout.js';

describe("the lock on a person's factor", () => {
  it('lasts twice as long each time, up to a day', () => {
    const failures = failuresOf({}, 'otp', 'partner');
    const hours = Array.from({ length: 8 }, () => {
      countFailure(failures, { tries: 1, lockSeconds: 1800 });
      return Math.round((Date.parse(lockedUntil(failures)) - Date.now()) / 1_800_000) / 2;
    });
    expect(hours).to.eql([0.5, 1, 2, 4, 8, 16, 24, 24]);
  });

  it('is forgotten a week after the last failure', () => {
    const after = (days) => ({
      failures: { 'otp partner': { count: 3, locks: 4, lastAt: Date.now() - days * 86_400_000 } },
    });
    expect([6, 8].map((days) => failuresOf(after(days), 'otp', 'partner').locks)).to.eql([4, 0]);
  });
});

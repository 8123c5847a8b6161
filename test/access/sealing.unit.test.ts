import { expect } from 'chai';
import fc from 'fast-check';
import { Keyring } from '../../src/platform/sealing/keyring.js';

const keyring = new Keyring('a secret key for tests and for nothing else');

describe('a sealed box', () => {
  it('does not open if any bit is changed, or for another record', () => {
    const { current } = keyring;
    const tampering = fc.property(fc.string({ unit: 'grapheme' }), fc.nat(), (text, bit) => {
      const box = current.seal(text, 'here');
      const bytes = Buffer.from(box, 'base64url');
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit % 8);
      const opened = [
        current.open(box, 'here'),
        current.open(box, 'there'),
        current.open(bytes.toString('base64url'), 'here'),
      ];
      expect(opened).to.eql([text, undefined, undefined]);
    });
    fc.assert(tampering, { seed: 2 });
  });
});

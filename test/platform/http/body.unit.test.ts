import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { Body } from '../../../src/platform/index.js';

describe('a body', () => {
  it('unzips to itself in any wrapping, from blocks that are compressed once', async () => {
    const bytes = (maxLength) => fc.uint8Array({ maxLength, size: 'max' }).map(Buffer.from);
    const wrappings = fc.array(fc.tuple(bytes(300), bytes(3)), { minLength: 2, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(bytes(100), fc.nat(2000), wrappings, async (unit, times, all) => {
        const body = new Body(Buffer.concat(Array(times).fill(unit)));
        const blocks = new Set();
        for (const [before, after] of all) {
          const parts = await body.gzipped([before, after]);
          expect(
            gunzipSync(Buffer.concat(parts)).equals(Buffer.concat([before, body.bytes, after])),
          ).to.equal(true);
          blocks.add(parts[1]);
        }
        expect(blocks.size).to.equal(1);
      }),
      { seed: 8, numRuns: 60 },
    );
  });
});

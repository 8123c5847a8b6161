import { expect } from 'chai';
import { jsonBytes } from '../../../src/platform/memory/json-bytes.js';

describe('a large answer, written in pieces', () => {
  const long = '"क"\n'.repeat(300_000);
  const many = Array.from({ length: 30_000 }, (_, n) => ({ n, name: `Role ${n}`, area: undefined }));

  it('is the JSON that it would be whole', () => {
    const value = { none: undefined, many, deep: [[long], 1, { long, empty: [] }, undefined, null, many] };
    expect(jsonBytes(value).equals(Buffer.from(JSON.stringify(value)))).to.equal(true);
  });

  it('is refused when one text, repeated, makes it too long to read', () => {
    expect(() => jsonBytes(Array(10_000).fill(long))).to.throw(/in smaller parts/);
  });
});

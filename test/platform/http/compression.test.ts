import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { Body } from '../../../src/platform/index.js';
import { useCadre } from '../../support/cadre.js';
import { draw } from '../../support/framework.js';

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

describe('compression', () => {
  const cadre = useCadre();
  const TREE = '/v1/entity/items/P1/hierarchy';
  before(() => draw(cadre, `P1 > ${Array.from({ length: 50 }, (_, number) => `R${number}`).join(' ')}`));

  /** `fetch` would unzip it unseen. */
  async function raw(path, encoding, method = 'GET') {
    const headers = encoding === undefined ? {} : { 'accept-encoding': encoding };
    const [response] = await once(request(cadre.url + path, { method, headers }).end(), 'response');
    return { headers: response.headers, bytes: await buffer(response) };
  }

  it('makes a tree far smaller, and still gives each answer an envelope of its own', async () => {
    const plain = await raw(TREE);
    for (const { headers, bytes } of [await raw(TREE, 'gzip, br'), await raw(TREE, '*')]) {
      const { params, result } = JSON.parse(gunzipSync(bytes));
      expect([params.resmsgid, result]).to.eql([headers['x-request-id'], JSON.parse(plain.bytes).result]);
      expect(headers.vary).to.include('Accept-Encoding');
      expect(bytes.length).to.be.below(plain.bytes.length / 5);
    }
  });

  it('is left out where it is not wanted, or would gain nothing', async () => {
    for (const [path, encoding] of [
      [TREE, 'gzip;q=0'],
      [TREE, 'br'],
      ['/health/live', 'gzip'],
      ['/v1/entity/template', 'gzip'],
    ])
      expect((await raw(path, encoding)).headers, `${path} ${encoding}`).not.to.have.property(
        'content-encoding',
      );
  });

  it('covers files, streams, the contract and the console', async () => {
    const script = readdirSync('dist/console/assets').find((name) => /^index.*\.js$/.test(name));
    for (const path of [
      '/v1/entity/export?format=csv',
      '/v1/entity/export?format=case',
      '/openapi.yaml',
      `/assets/${script}`,
    ]) {
      const [plain, zipped] = [await raw(path), await raw(path, 'gzip')];
      expect(gunzipSync(zipped.bytes).equals(plain.bytes), path).to.equal(true);
    }
  });

  it('tells HEAD the length that GET would have', async () => {
    const [head, get] = [await raw(TREE, 'gzip', 'HEAD'), await raw(TREE, 'gzip')];
    expect([head.bytes.length, Number(head.headers['content-length'])]).to.eql([0, get.bytes.length]);
  });
});

import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { draw } from '../../support/framework.js';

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
      const plain = await raw(path);
      const zipped = await raw(path, 'gzip');
      expect(gunzipSync(zipped.bytes).equals(plain.bytes), path).to.equal(true);
    }
  });

  it('tells HEAD the length that GET would have', async () => {
    const head = await raw(TREE, 'gzip', 'HEAD');
    const get = await raw(TREE, 'gzip');
    expect([head.bytes.length, Number(head.headers['content-length'])]).to.eql([0, get.bytes.length]);
  });
});

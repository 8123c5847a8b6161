import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { eventually, ok, refused } from '../../support/checks.js';
import { bearer, contractDocument } from '../../support/client.js';
import { draw, variant } from '../../support/framework.js';

describe('HTTP', () => {
  const cadre = useCadre();
  const post = (body, headers = {}, path = '/v1/entity/search') =>
    cadre.send('POST', path, { body, headers: { 'content-type': 'application/json', ...headers } });

  it('wraps a failure in the envelope', async () => {
    const { body, headers } = await cadre.hierarchy('P9');
    expect(body).to.include({
      id: 'api.entity.mapping.full-hierarchy',
      ver: 'v1',
      responseCode: 'Not Found',
      result: null,
    });
    expect(body.params).to.include({
      resmsgid: headers.get('x-request-id'),
      status: 'Not Found',
      err: 'NOT_FOUND',
    });
  });

  it('tells an unknown route from a wrong method', async () => {
    await refused(cadre.send('GET', '/v1/entity/nothing'), 404, 'NOT_FOUND', /no route/);
    const { headers } = await refused(
      cadre.send('GET', '/v1/entity/update'),
      405,
      'METHOD_NOT_ALLOWED',
      /takes PUT/,
    );
    expect(headers.get('allow')).to.equal('PUT');
  });

  it('refuses a wrong media type', async () => {
    await refused(
      post('{}', { 'content-type': 'text/plain' }),
      415,
      'UNSUPPORTED_MEDIA_TYPE',
      /application\/json/,
    );
    await refused(post('{}', {}, '/v1/entity/upload'), 415, 'UNSUPPORTED_MEDIA_TYPE', /entitySheet/);
  });

  it('reads JSON as hand-written requests carry it', async () => {
    const body = `\uFEFF${JSON.stringify(variant('R1', 'en', { name: 'http://a } // b \\"' }))} // first\r\n\n  // {"old": 1}\n`;
    const { result } = await ok(post(body, {}, '/v1/entity/create/?userId=u&unknown=1'));
    expect(result.entity[0].name).to.equal('http://a } // b \\"');
  });

  it('reads a declared charset', async () => {
    const body = Buffer.from(JSON.stringify(variant('R2', 'fr', { name: 'Santé' })), 'latin1');
    const send = (type) => post(body, { 'content-type': type }, '/v1/entity/create?userId=u');
    await refused(send('application/json'), 400, 'INVALID_JSON', /UTF-8/);
    expect((await ok(send('application/json; charset=ISO-8859-1'))).result.entity[0].name).to.equal('Santé');
  });

  it('reads the letters and signs that windows-1252 adds to Latin-1', async () => {
    const body = Buffer.from(
      JSON.stringify(variant('R3', 'fr', { name: '\x93\x8cuvre\x94 \x80' })),
      'latin1',
    );
    const headers = { 'content-type': 'application/json; charset=windows-1252' };
    const { result } = await ok(post(body, headers, '/v1/entity/create?userId=u&dryRun=true'));
    expect(result.entity[0].name).to.equal('“Œuvre” €');
  });

  it('refuses what is not one JSON object', async () => {
    for (const body of ['{"query": ', '{} {}', '{}\nmore', '{"query": "\\ud800"}'])
      await refused(post(body), 400, 'INVALID_JSON', /not valid JSON/);
    for (const body of ['null', '"{}"', '[]'])
      await refused(post(body), 400, 'INVALID_REQUEST', /request body must be/);
    await refused(post('', {}, '/v1/entity/hierarchy'), 400, 'INVALID_REQUEST', /body is required/);
  });

  it('refuses a parameter that is wrong, or given two ways', async () => {
    await refused(
      cadre.map([], { mode: 'merge' }),
      400,
      'INVALID_REQUEST',
      /^mode must be one of replace, add, remove/,
    );
    await refused(cadre.map([], { dryRun: '' }), 400, 'INVALID_REQUEST', /^dryRun must be true or false/);
    await refused(cadre.send('GET', '/v1/users/%E0'), 400, 'INVALID_REQUEST', /no valid escape/);
    await refused(cadre.map([], { dryRun: 'yes' }), 400, 'INVALID_REQUEST', /^dryRun must be true or false/);
    await refused(cadre.map([], { dryRun: 'true', dryrun: 'false' }), 400, 'INVALID_REQUEST', /both/);
  });

  it('holds JSON to a depth of 32', async () => {
    const nested = (depth) => `{"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
    await ok(post(nested(32)));
    for (const depth of [33, 1_000_000])
      await refused(post(nested(depth)), 400, 'LIMIT_EXCEEDED', /depth limit of 32/);
  });

  it('holds JSON to 10 MB, compressed or not', async () => {
    const padded = (bytes) => '{}'.padEnd(bytes);
    await ok(post(padded(10 * 2 ** 20)));
    await refused(post(padded(10 * 2 ** 20 + 1)), 413, 'TOO_LARGE', /10 MB/);
    await refused(
      post(gzipSync(padded(11 * 2 ** 20)), { 'content-encoding': 'gzip' }),
      413,
      'TOO_LARGE',
      /10 MB/,
    );
  });

  it('holds a file to 50 MB, and refuses a larger body before it is sent', async () => {
    await refused(cadre.upload(Buffer.alloc(50 * 2 ** 20 + 1)), 413, 'TOO_LARGE', /50 MB/);
    const headers = {
      ...bearer(cadre.token),
      'content-type': 'multipart/form-data; boundary=b',
      'content-length': 2 ** 30,
    };
    const sending = request(`${cadre.url}/v1/entity/upload`, { method: 'POST', headers });
    const response = await new Promise((resolve, reject) =>
      sending.on('response', resolve).on('error', reject).flushHeaders(),
    );
    sending.destroy();
    expect(response.statusCode).to.equal(413);
  });

  it('says which part an upload needs', async () => {
    const form = (name, ...values) => {
      const body = new FormData();
      for (const value of values) body.append(name, value);
      return cadre.send('POST', '/v1/entity/upload?userId=u', { body });
    };
    await refused(
      form('file', new Blob(['x'])),
      400,
      'INVALID_REQUEST',
      /"file" is not expected.*entitySheet/,
    );
    await refused(
      form('entitySheet', new Blob(['x']), new Blob(['y'])),
      400,
      'INVALID_REQUEST',
      /too many files/,
    );
    await refused(form('mode[1000000]', 'add'), 400, 'INVALID_REQUEST', /could not be read.*index/);
    await refused(form('entitySheet', 'text'), 400, 'INVALID_REQUEST', /entitySheet is required/);
    await refused(
      post('--b\r\nbroken', { 'content-type': 'multipart/form-data; boundary=b' }, '/v1/entity/upload'),
      400,
      'INVALID_REQUEST',
      /could not be read/,
    );
  });

  it('keeps an idle connection for longer than a proxy does', async () => {
    expect((await cadre.send('GET', '/health/live')).headers.get('keep-alive')).to.equal('timeout=65');
  });

  it("logs each request under its id, and keeps a gateway's own", async () => {
    const { body } = await post(
      '{}',
      { 'x-request-id': 'gate-1', ...bearer(cadre.token) },
      '/v1/entity/search?token=hush',
    );
    expect(body.params.resmsgid).to.equal('gate-1');
    await eventually(() => {
      const line = cadre.logs.find(({ requestId }) => requestId === 'gate-1');
      expect(line).to.deep.include({
        req: { method: 'POST', path: '/v1/entity/search' },
        res: { status: 200 },
      });
    });
    expect(JSON.stringify(cadre.logs)).not.to.include('hush').and.not.to.include(cadre.token);
    expect((await post('{}', { 'x-request-id': '<b> c' })).body.params.resmsgid).to.match(/^[\da-f-]{36}$/);
  });

  it('serves the contract, and Swagger UI from this host alone', async () => {
    const get = (path) => fetch(new URL(path, `${cadre.url}/swagger-ui/`));
    expect(await (await get('/v3/api-docs')).json()).to.eql(contractDocument());
    expect(await (await get('/openapi.yaml')).text()).to.match(/^openapi: 3\.0\.3/);
    const page = await get('index.html');
    expect(page.headers.get('content-security-policy')).to.include("default-src 'self'");
    const assets = (await page.text()).match(/(?<=(src|href)=")[^"]+/g);
    expect(assets).to.have.length(5);
    for (const asset of assets) {
      expect(asset).to.match(/^[\w.-]+$/);
      const response = await get(asset);
      expect([response.status, (await response.arrayBuffer()).byteLength > 0]).to.eql([200, true]);
    }
  });

  it('keeps the cause of a fault of its own in the log', async () => {
    await draw(cadre, 'P1');
    await cadre.cypher(
      "MATCH (v:Variant {language: 'en'}) SET v.language = 7",
      {},
      { metadata: { app: 'cadre' } },
    );
    const { body } = await refused(
      cadre.hierarchy('P1', 'ta'),
      500,
      'INTERNAL_ERROR',
      /^Something went wrong in Cadre\. [\w ]+[\da-f-]{36}\.$/,
    );
    expect(
      cadre.logs.find(({ requestId, err }) => err && requestId === body.params.resmsgid).err.type,
    ).to.equal('Neo4jError');
  });
});

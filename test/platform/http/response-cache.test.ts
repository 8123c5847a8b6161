import { expect } from 'chai';
import { newUser, passwordOf } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { eventually, ok, refused } from '../../support/checks.js';
import { contractDocument } from '../../support/client.js';
import { csv, draw, pair, treeOf } from '../../support/framework.js';

describe('answers that depend on the framework', () => {
  const cadre = useCadre({ env: { CADRE_ANSWER_CACHE_MB: '1' } });
  const nameOf = async (code) => (await ok(cadre.hierarchy(code))).result.entityName;
  const rename = (name) => `MATCH (:Entity {code: 'P1'})-[:HAS_VARIANT]->(v) SET v.name = '${name}'`;

  async function metric(name) {
    const { body } = await cadre.send('GET', '/metrics');
    return Number(
      body
        .split('\n')
        .find((line) => line.startsWith(`${name} `))
        ?.split(' ')[1] ?? 0,
    );
  }

  async function missesDuring(work) {
    const before = await metric('cadre_cache_lookups_total{outcome="miss"}');
    await work();
    return (await metric('cadre_cache_lookups_total{outcome="miss"}')) - before;
  }

  beforeEach(() => draw(cadre, 'P1 > R1', 'P2 > R1', 'R1 > A1', 'A1 > C1:1', 'R2'));

  it('are read once, however many ask at once, until the next write', async () => {
    const askAll = async (tree) =>
      expect(await Promise.all(Array.from({ length: 8 }, () => treeOf(cadre, 'P1')))).to.eql(
        Array(8).fill(tree),
      );
    expect(await missesDuring(() => askAll('P1(R1(A1(C1:1)))'))).to.equal(1);
    expect(await missesDuring(() => askAll('P1(R1(A1(C1:1)))'))).to.equal(0);
    await ok(cadre.map([pair('P1', 'R2')]));
    expect(await missesDuring(() => askAll('P1(R2)'))).to.equal(1);
  });

  it('are kept apart by all that was asked', async () => {
    expect((await cadre.hierarchy('P1', 'en', 'Position')).result.entityType).to.equal('Position');
    expect((await cadre.hierarchy('P1', 'en', 'POSITION')).result.entityType).to.equal('POSITION');
    expect((await cadre.get('items/P1/hierarchy', { depth: 0 })).result.children).to.equal(null);
    expect((await cadre.get('items/P1/hierarchy', { depth: 1 })).result.children).to.have.length(1);
    expect((await cadre.get('items/P2/hierarchy', { depth: 1 })).result.entityCode).to.equal('P2');
  });

  it('are given to nobody who may not ask', async () => {
    const etag = (await ok(cadre.get('items/P1/history'))).headers.get('etag');
    for (const headers of [{}, { 'if-none-match': etag }])
      await refused(cadre.nobody.get('items/P1/history', {}, headers), 401, 'UNAUTHENTICATED', /Sign in/);
  });

  it('take no more memory than they are given', async () => {
    const rows = Array.from({ length: 12 }, (_, number) => ({
      entity_type: 'ROLE',
      code: `RL${number}`,
      language: 'en',
      name: 'Long',
      description: 'x'.repeat(15_000),
    }));
    await ok(cadre.upload(csv(rows)));
    for (let limit = 100; limit < 110; limit += 1) await ok(cadre.search({ limit }));
    expect(await metric('cadre_cache_bytes')).to.be.within(2 ** 19, 2 ** 20);
    expect(await missesDuring(() => cadre.search({ limit: 109 }))).to.equal(0);
    expect(await missesDuring(() => cadre.search({ limit: 100 }))).to.equal(1);
  });

  it('follow an edit made directly in Cypher', async () => {
    await nameOf('P1');
    await cadre.cypher(rename('Edited'));
    await eventually(async () => expect(await nameOf('P1')).to.equal('Edited'));
  });

  it('forget a direct edit that was taken back before it could be logged', async () => {
    await cadre.cypher(rename('For a moment'), {}, { metadata: { app: 'cadre' } });
    // A slow read is answered from the log, which lacks the edit, so each attempt asks for something new.
    let depth = 0;
    const read = () => cadre.get('items/P1/hierarchy', { depth });
    await eventually(async () => {
      depth += 1;
      expect((await read()).result.entityName).to.equal('For a moment');
    });
    const { revision } = await read();
    await cadre.cypher(rename('P1 in en'));
    await eventually(async () => expect((await read()).result.entityName).to.equal('P1 in en'));
    expect((await read()).revision).to.equal(revision);
  });

  it('carry an ETag on every GET, which gives 304 until the next write', async () => {
    const { CFDocuments } = (await ok(cadre.send('GET', '/ims/case/v1p1/CFDocuments'))).body;
    const [{ identifier }] = CFDocuments;
    const whole = (await ok(cadre.send('GET', `/ims/case/v1p1/CFPackages/${identifier}`))).body;
    const ids = {
      CFItems: whole.CFItems[0].identifier,
      CFItemAssociations: whole.CFItems[0].identifier,
      CFAssociations: whole.CFAssociations[0].identifier,
      CFItemTypes: whole.CFDefinitions.CFItemTypes[0].identifier,
    };
    await ok(cadre.json('POST', '/v1/entity/releases', { name: 'one' }));
    const QUERIES = { diff: 'from=0', translations: 'language=hi', sheet: 'language=hi' };
    const query = (route) => QUERIES[route.split('/').at(-1)] ?? 'name=R1&from=P1&to=P2&format=csv';
    const paths = Object.entries(contractDocument().paths)
      .filter(
        ([route, { get }]) => get?.responses[200] && /^\/(v1\/entity|ims)\/(?!verify|proposals)/.test(route),
      )
      .map(([route]) =>
        route
          .replace('{code}', 'P1')
          .replace('{name}', 'one')
          .replace('{id}', ids[route.split('/')[4]] ?? identifier),
      )
      .map((route) => `${route}?${query(route)}`);
    expect(paths).to.have.length.above(20);

    const etags = new Map();
    const statusOf = async (path) =>
      (await cadre.send('GET', path, { headers: { 'if-none-match': etags.get(path) } })).status;
    for (const path of paths) {
      etags.set(path, (await ok(cadre.send('GET', path))).headers.get('etag'));
      expect(await statusOf(path), path).to.equal(304);
    }
    await ok(cadre.update([{ code: 'R2', languageCode: 'en', name: 'New' }]));
    for (const path of paths) expect(await statusOf(path), path).to.equal(200);
  });

  it('may be stored by a browser, unless they bring a token', async () => {
    await newUser(cadre, 'reader', 'READER');
    const session = (await ok(cadre.login('reader', passwordOf('reader')))).headers.get('authorization');
    const headersOf = async (sent) => {
      const { headers } = await cadre.nobody.get('items/P1', {}, sent);
      return [headers.get('cache-control'), headers.has('authorization'), headers.has('etag')];
    };
    expect(await headersOf({ authorization: session })).to.eql(['no-store', true, true]);
    expect(await headersOf({})).to.eql(['private, no-cache', false, true]);
  });
});

import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import { pino } from 'pino';
import { Contract, listen, Metrics, ResponseCache } from '../../../src/platform/index.js';
import { eventually } from '../../support/checks.js';

const MB = 2 ** 20;
const JSON_TYPE = { 'content-type': 'application/json' };

describe('a server under load', () => {
  let contract, server, authorised, opened;

  before(async () => {
    contract = await Contract.load();
  });

  async function start(handlers, requestTimeoutSeconds = 60) {
    authorised = 0;
    opened = [];
    const metrics = new Metrics(async () => []);
    const authorise = async (_operation, { headers }) => {
      authorised += 1;
      return { caller: { name: null, via: headers.authorization ? 'token' : 'none' } };
    };
    const cache = new ResponseCache(1, metrics);
    server = await listen(
      { host: '127.0.0.1', port: 0, allowedOrigins: [], trustedProxies: 0, requestTimeoutSeconds },
      { contract, authorise, handlers, services: [], failureFormats: {}, versions: {}, cache, metrics },
      pino({ level: 'silent' }),
    );
  }

  afterEach(() => {
    for (const sending of opened) sending.destroy();
    return server.close();
  });

  function open(method, path, headers) {
    const sending = request(`${server.url}/v1/entity/${path}`, { method, headers, agent: false });
    opened.push(sending.on('error', () => {}));
    return sending;
  }

  const responseTo = async (sending) => (await once(sending, 'response'))[0];
  const statusOf = async (sending) => (await responseTo(sending)).resume().statusCode;
  const untilAuthorised = (count) => eventually(() => expect(authorised).to.equal(count));

  it('authorises a write once if it arrives whole', async () => {
    await start({ updateEntities: async () => ({ result: {} }) });
    const body = JSON.stringify([{ code: 'R1', languageCode: 'en' }]);
    expect(await statusOf(open('PUT', 'update', JSON_TYPE).end(body))).to.equal(200);
    expect(authorised).to.equal(1);
  });

  it('bounds a queue, drops who has left, and frees a place only when its work ends', async () => {
    const started = [];
    await start({
      verifyFramework: ({ signal }) => new Promise((finish) => started.push({ signal, finish })),
    });
    const verify = () => open('GET', 'verify').end();
    const abandoned = [verify()];
    await untilAuthorised(1);
    abandoned.push(...Array.from({ length: 8 }, verify));
    await untilAuthorised(9);
    const refusal = await responseTo(verify());
    expect([refusal.statusCode, refusal.headers['retry-after']]).to.eql([503, '5']);

    for (const sending of abandoned.toReversed()) sending.destroy();
    await eventually(() => expect(started[0].signal.aborted).to.equal(true));
    const last = statusOf(verify());
    await untilAuthorised(11);
    expect(started).to.have.length(1);
    started[0].finish({ result: {} });
    await eventually(() => expect(started).to.have.length(2));
    started[1].finish({ result: {} });
    expect(await last).to.equal(200);
  });

  it('exports beside a client that has stopped reading, and cuts that client off', async () => {
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(MB)) });
    await start(
      { exportFramework: async ({ query }) => ({ result: query.root ? Buffer.from('small') : endless }) },
      1,
    );
    await responseTo(open('GET', 'export').end());
    expect(await statusOf(open('GET', 'export?root=R1').end())).to.equal(200);
    expect(endless.destroyed).to.equal(false);
    await eventually(() => expect(endless.destroyed).to.equal(true));
  });

  it('buffers only so much for slow strangers, who block neither small nor signed-in requests', async () => {
    await start({ searchEntities: async () => ({ result: {} }) });
    const search = (headers) =>
      open('POST', 'search', { ...JSON_TYPE, connection: 'keep-alive', ...headers });
    const large = Buffer.from('{}'.padEnd(9 * MB));
    const slow = Array.from({ length: 15 }, () => search());
    for (const sending of slow) sending.write(large);
    expect(await Promise.any(slow.map(statusOf))).to.equal(503);
    expect(await statusOf(search().end('{}'))).to.equal(200);
    expect(await statusOf(search({ authorization: 'Bearer x' }).end(large))).to.equal(200);
    for (const sending of slow) sending.destroy();
    await eventually(async () => expect(await statusOf(search().end(large))).to.equal(200));
  });
});

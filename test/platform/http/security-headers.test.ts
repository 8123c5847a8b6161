import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { passwordOf, signedIn, useAccounts } from '../../support/accounts.js';

const PORTAL = 'https://portal.example';

describe('browsers and slow clients', () => {
  const cadre = useAccounts({ CADRE_ALLOWED_ORIGINS: PORTAL, CADRE_REQUEST_TIMEOUT_SECONDS: '4' });

  const preflight = (origin) =>
    fetch(`${cadre.url}/v1/entity/update`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'PUT',
        'access-control-request-headers': 'authorization,content-type',
      },
    });

  function open(start) {
    const socket = connect(Number(new URL(cadre.url).port), '127.0.0.1');
    socket.write(start);
    return socket;
  }
  const SEARCH =
    'POST /v1/entity/search HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 900\r\n';

  it('lets a page of an allowed origin send its token, and read the renewed one and any refusal', async () => {
    const { status, headers } = await preflight(PORTAL);
    expect([
      status,
      headers.get('access-control-allow-origin'),
      headers.get('access-control-allow-headers'),
    ]).to.eql([204, PORTAL, 'authorization,content-type']);
    for (const password of [passwordOf('admin'), 'wrong']) {
      const answer = await cadre.login('admin', password, { origin: PORTAL });
      expect(answer.headers.get('access-control-allow-origin')).to.equal(PORTAL);
      expect(answer.headers.get('access-control-expose-headers').split(',')).to.include.members([
        'Authorization',
        'X-Revision',
      ]);
    }
  });

  it('allows no other origin', async () => {
    for (const origin of [`${PORTAL}.evil.example`, 'http://portal.example', 'null']) {
      expect((await preflight(origin)).headers.has('access-control-allow-origin'), origin).to.equal(false);
    }
  });

  it('sends security headers with every answer', async () => {
    for (const path of ['/health/live', '/nowhere', '/swagger-ui/index.html']) {
      const headers = Object.fromEntries((await fetch(cadre.url + path)).headers);
      expect(headers).to.include({
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'referrer-policy': 'no-referrer',
      });
      expect(headers['content-security-policy']).to.include("frame-ancestors 'none'");
      expect(headers).not.to.have.property('x-powered-by');
    }
  });

  it('hangs up on headers that never end, a body that stalls and one that trickles', async () => {
    const trickling = open(`${SEARCH}\r\n`);
    const drip = setInterval(() => trickling.writable && trickling.write(' '), 300);
    const firstWords = new Promise((resolve) => trickling.once('data', resolve).on('error', resolve));
    const answers = await Promise.all([
      text(open(SEARCH)),
      text(open(`${SEARCH}\r\n{`)),
      firstWords.then(String),
    ]);
    clearInterval(drip);
    trickling.destroy();
    expect(answers.map((answer) => answer.slice(0, 12))).to.eql(Array(3).fill('HTTP/1.1 408'));
    for (const answer of answers) expect(answer).to.include('"err":"REQUEST_TIMEOUT"');
  });

  it('says why it cannot read a request', async () => {
    const long = 'x'.repeat(17_000);
    for (const [path, headers] of [[long], ['health/live', { cookie: long }]]) {
      const answer = await fetch(`${cadre.url}/${path}`, { headers });
      expect([answer.status, (await answer.json()).params]).to.containSubset([
        431,
        {
          err: 'HEADERS_TOO_LARGE',
          errmsg: 'The URL and the headers together are over the limit of 16,384 bytes.',
          resmsgid: answer.headers.get('x-request-id'),
        },
      ]);
    }
    const chunked = SEARCH.replace(/Content-Length: \d+/, 'Transfer-Encoding: chunked');
    for (const [request, expected] of [
      ['GET /a b HTTP/1.1\r\n\r\n', /^HTTP.1.1 400 .*"INVALID_REQUEST".*not valid HTTP/s],
      ['GET / HTTP/1.1\r\nA name: x\r\n\r\n', /^HTTP.1.1 400 .*Invalid header token/s],
      [`${chunked}\r\n1;${long}\r\n`, /^HTTP.1.1 413 .*"TOO_LARGE".*extensions of a chunk/s],
    ])
      expect(await text(open(request))).to.match(expected);
  });

  it('writes no refusal into an answer that has begun', async () => {
    const { token } = await signedIn(cadre, 'admin');
    const headers = `Host: x\r\nAccept: text/event-stream\r\nAuthorization: Bearer ${token}\r\n`;
    const socket = open(`GET /v1/entity/changes HTTP/1.1\r\n${headers}\r\n`);
    await once(socket, 'readable');
    socket.write('not HTTP\r\n\r\n');
    expect((await text(socket)).match(/HTTP.1.1 \d+/g)).to.eql(['HTTP/1.1 200']);
  });

  it('refuses an anonymous caller before reading their upload', async () => {
    const socket = open(
      'POST /v1/entity/upload HTTP/1.1\r\nHost: x\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 9000000\r\n\r\n',
    );
    const answer = await new Promise((resolve) => socket.once('data', resolve));
    socket.destroy();
    expect(String(answer)).to.match(/^HTTP\/1.1 401/);
  });
});

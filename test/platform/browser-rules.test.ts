import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { passwordOf, useAccounts } from '../support/accounts.js';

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
    expect(answers[1]).to.include('"err":"REQUEST_TIMEOUT"');
  });

  it('refuses a stranger before reading their upload', async () => {
    const socket = open(
      'POST /v1/entity/upload HTTP/1.1\r\nHost: x\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 9000000\r\n\r\n',
    );
    const answer = await new Promise((resolve) => socket.once('data', resolve));
    socket.destroy();
    expect(String(answer)).to.match(/^HTTP\/1.1 401/);
  });
});

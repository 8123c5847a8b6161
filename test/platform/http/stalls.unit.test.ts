import { once } from 'node:events';
import { request } from 'node:http';
import { expect } from 'chai';
import express from 'express';
import { withStallTimeout } from '../../../src/platform/http/stalls.js';
import { failureOf } from '../../support/checks.js';

describe('the wait for a body', () => {
  it('ends when its sender has sent it all and left, so that nothing keeps the process alive', async () => {
    const server = express()
      .use(() => {})
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    const sending = request({ host: '127.0.0.1', port: server.address().port, method: 'POST' });
    sending.on('error', () => {}).end('whole');
    const [, response] = await once(server, 'request');
    const waiting = failureOf(withStallTimeout(new Promise(() => {}), response, 100));
    sending.destroy();
    server.close();
    expect((await waiting).code).to.equal('REQUEST_TIMEOUT');
    expect(response.req.complete).to.equal(true);
  });
});

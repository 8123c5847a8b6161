import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

// Mocks of external services. They listen on loopback.

/** An HTTP service for one suite. `respond` returns a status and a body. */
export function useHttpService(respond = () => [200, {}]) {
  const service = { requests: [], respond };
  const server = createServer(async (request, response) => {
    const received = { path: request.url, headers: request.headers, body: await text(request) };
    service.requests.push(received);
    const [status, body] = service.respond(received);
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    service.url = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => server.close().closeAllConnections());
  return service;
}

/**
 * A mail server with a self-signed certificate. It requires a password, and rejects addresses that start with `gone`.
 */
export function useMailServer() {
  const mailServer = { mails: [] };
  const server = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === 'p@ss word' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith('gone') ? new Error(`No ${address} here`) : null),
    async onData(stream, { envelope }, done) {
      mailServer.mails.push({ to: envelope.rcptTo.map(({ address }) => address), raw: await text(stream) });
      done();
    },
  });
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    mailServer.url = `smtp://cadre:p%40ss%20word@127.0.0.1:${server.server.address().port}`;
  });
  after((done) => server.close(done));
  return mailServer;
}

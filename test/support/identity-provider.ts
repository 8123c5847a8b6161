import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';

const CLIENT = {
  client_id: 'portal',
  client_secret: 'for tests',
  grant_types: ['client_credentials'],
  redirect_uris: [],
  response_types: [],
};

/** A real OpenID Connect provider on loopback, which issues JWT access tokens for the audience `cadre`. */
export async function startProvider() {
  let handle, nextClaims;
  const server = createServer((request, response) => handle(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const issuer = `http://127.0.0.1:${port}`;

  async function rotateKeys() {
    const { privateKey } = await generateKeyPair('RS256', { extractable: true });
    const resource = { scope: '', audience: 'cadre', accessTokenFormat: 'jwt' };
    handle = new Provider(issuer, {
      clients: [CLIENT],
      jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: randomUUID() }] },
      cookies: { keys: [randomUUID()] },
      ttl: { ClientCredentials: 600 },
      features: {
        devInteractions: { enabled: false },
        clientCredentials: { enabled: true },
        resourceIndicators: { defaultResource: () => 'urn:cadre', getResourceServerInfo: () => resource },
      },
      formats: {
        customizers: { jwt: (_context, _token, jwt) => void Object.assign(jwt.payload, nextClaims) },
      },
    }).callback();
  }

  async function token(...claims) {
    nextClaims = Object.assign({}, ...claims);
    const response = await fetch(`${issuer}/token`, {
      method: 'POST',
      headers: {
        authorization: `Basic ${btoa(`${CLIENT.client_id}:${encodeURIComponent(CLIENT.client_secret)}`)}`,
      },
      body: new URLSearchParams({ grant_type: 'client_credentials' }),
    });
    const body = await response.json();
    if (!response.ok) throw new Error(JSON.stringify(body));
    return body.access_token;
  }

  await rotateKeys();
  return {
    issuer,
    token,
    rotateKeys,
    resume: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    stop: () => new Promise((done) => server.close(done).closeAllConnections()),
  };
}

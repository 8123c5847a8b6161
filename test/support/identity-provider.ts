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

/**
 * A real OpenID Connect provider on loopback, which issues JWT access tokens for the audience `cadre`. A browser that is
 * sent to it is signed in at once.
 */
export async function startProvider() {
  let provider, nextClaims;
  const server = createServer((request, response) =>
    request.url.startsWith('/interaction/')
      ? signIn(request, response)
      : provider.callback()(request, response),
  );
  async function signIn(request, response) {
    const grant = new provider.Grant({ accountId: 'f:realm:1', clientId: 'console' });
    grant.addOIDCScope('openid');
    const result = { login: { accountId: 'f:realm:1' }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  }
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const issuer = `http://127.0.0.1:${port}`;

  async function rotateKeys(...moreClients) {
    const { privateKey } = await generateKeyPair('RS256', { extractable: true });
    const resource = { scope: '', audience: 'cadre', accessTokenFormat: 'jwt' };
    provider = new Provider(issuer, {
      clients: [CLIENT, ...moreClients],
      clientBasedCORS: () => true,
      issueRefreshToken: () => true,
      jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: randomUUID() }] },
      cookies: { keys: [randomUUID()] },
      ttl: { ClientCredentials: 600, AccessToken: 62 },
      features: {
        devInteractions: { enabled: false },
        rpInitiatedLogout: { logoutSource: (context) => void (context.body = 'Sign out?') },
        clientCredentials: { enabled: true },
        resourceIndicators: {
          useGrantedResource: () => true,
          defaultResource: () => 'urn:cadre',
          getResourceServerInfo: () => resource,
        },
      },
      formats: {
        customizers: { jwt: (_context, _token, jwt) => void Object.assign(jwt.payload, nextClaims) },
      },
    });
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
    /** Registers the console at `url` as a public client. Its tokens are due for renewal after two seconds. */
    addConsole: (url) =>
      rotateKeys({
        client_id: 'console',
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: [`${url}/signed-in`],
        post_logout_redirect_uris: [`${url}/`],
      }),
    setClaims: (claims) => (nextClaims = claims),
    resume: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    stop: () => new Promise((done) => server.close(done).closeAllConnections()),
  };
}

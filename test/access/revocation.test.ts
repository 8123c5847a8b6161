import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { auditOf, newToken, newUser, passwordOf, useAccounts } from '../support/accounts.js';
import { ok } from '../support/checks.js';
import { contact } from '../support/partners.js';

describe('a request whose caller is revoked before its body arrives', () => {
  const cadre = useAccounts();
  const inEnvelope = (fields) => ({ request: fields });
  const writes = {
    token: () => ['POST', '/v1/auth/tokens', { name: 'late' }],
    password: (username) => [
      'POST',
      '/v1/auth/password',
      { currentPassword: passwordOf(username), newPassword: 'a late password' },
    ],
    account: () => ['POST', '/v1/users', { username: 'late', password: 'a late password', roles: ['ADMIN'] }],
    reset: (username) => ['PUT', `/v1/users/${username}`, { password: 'a late password' }],
    licence: () => ['POST', '/v1/partnermanager/misps', inEnvelope(contact())],
  };

  /** Sends the headers, and returns a function that sends the body and gives the status. */
  async function begin({ token }, [method, path, body]) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const sending = request(cadre.url + path, { method, headers });
    const answered = once(sending, 'response');
    sending.flushHeaders();
    return async () => {
      sending.end(JSON.stringify(body));
      const [response] = await answered;
      return response.resume().statusCode;
    };
  }

  async function statusesAfter(revoke, client, username, names) {
    const begun = await Promise.all(names.map((name) => begin(client, writes[name](username))));
    // Nothing shows that the headers have been authorised. If they have not, the requests are refused all the same.
    await sleep(300);
    await ok(revoke());
    const statuses = await Promise.all(begun.map((finish) => finish()));
    const { entity } = await auditOf(cadre, { actor: username });
    expect(
      entity.filter(({ action }) => /^(user|password|partners)-(created|updated|changed)/.test(action)),
    ).to.eql([]);
    return statuses;
  }

  it('gets no credential after a password reset', async () => {
    const user = await newUser(cadre, 'reset', 'ADMIN');
    const reset = () => cadre.json('PUT', '/v1/users/reset', { password: 'set by an administrator' });
    const names = ['token', 'account', 'reset', 'licence'];
    expect(await statusesAfter(reset, user, 'reset', names)).to.eql([401, 401, 401, 401]);
  });

  it('gets none after a logout', async () => {
    const user = await newUser(cadre, 'leaver');
    const logout = () => user.send('POST', '/v1/auth/logout');
    expect(await statusesAfter(logout, user, 'leaver', ['token', 'password'])).to.eql([401, 401]);
  });

  it('gets none after its API token is revoked', async () => {
    const script = await newToken(await newUser(cadre, 'scripter', 'ADMIN'));
    const revoke = () => cadre.send('DELETE', `/v1/auth/tokens/${script.id}`);
    expect(await statusesAfter(revoke, script, 'scripter', ['account', 'licence'])).to.eql([401, 401]);
  });

  it('gets none after losing the role', async () => {
    const user = await newUser(cadre, 'demoted', 'ADMIN');
    const demote = () => cadre.json('PUT', '/v1/users/demoted', { roles: ['READER'] });
    expect(await statusesAfter(demote, user, 'demoted', ['account', 'licence'])).to.eql([403, 403]);
  });
});

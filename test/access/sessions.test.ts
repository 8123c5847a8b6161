import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { decodeJwt } from 'jose';
import {
  newToken,
  newUser,
  passwordOf,
  signedIn,
  statusesOf,
  useAccounts,
  withAccounts,
} from '../support/accounts.js';
import { withCadre } from '../support/cadre.js';
import { eventually, ok, refused } from '../support/checks.js';
import { variant } from '../support/framework.js';

describe('sessions', () => {
  const cadre = useAccounts();

  it('start with a token in the header and the body, and the roles as the browser guide reads them', async () => {
    await newUser(cadre, 'Editor1', 'reader', 'EDITOR');
    const { result, headers } = await ok(cadre.login(' EDITOR1 ', passwordOf('Editor1')));
    const identity = {
      userId: 'Editor1',
      username: 'Editor1',
      role: 'EDITOR,READER',
      roles: ['EDITOR', 'READER'],
    };
    expect(result).to.eql({ ...identity, token: result.token });
    expect([headers.get('authorization'), headers.get('cache-control')]).to.eql([
      `Bearer ${result.token}`,
      'no-store',
    ]);
    const permissions = [
      'framework:discuss',
      'framework:history',
      'framework:propose',
      'framework:read',
      'framework:release',
      'framework:write',
      'masterdata:read',
    ];
    expect((await cadre.as(result.token).me()).result).to.eql({ ...identity, via: 'session', permissions });
  });

  it('make the signed-in user the author, whatever the request claims', async () => {
    const editor = await newUser(cadre, 'author', 'EDITOR');
    const { result } = await ok(
      editor.create(variant('R1'), { userId: 'forged' }, { 'x-authenticated-userid': 'forged' }),
    );
    expect(result.entity[0].createdBy).to.equal('author');
    await refused(
      cadre.nobody.create(variant('R2'), {}, { 'x-authenticated-userid': 'forged' }),
      401,
      'UNAUTHENTICATED',
      /Sign in/,
    );
  });

  it('refuse a bad token even where none is needed, except when signing in', async () => {
    const { headers } = await refused(cadre.as('stale').search({}), 401, 'UNAUTHENTICATED', /not valid/);
    expect(headers.get('www-authenticate')).to.match(/^Bearer/);
    await refused(
      cadre.json('POST', '/v1/entity/search', {}, { authorization: 'Basic eDp5' }),
      401,
      'UNAUTHENTICATED',
      /Bearer <token>/,
    );
    await ok(cadre.as('stale').login('admin', passwordOf('admin')));
  });

  it('end at once on logout, on every instance, and leave the other sessions', async () => {
    const first = await newUser(cadre, 'leaver');
    const second = await signedIn(cadre, 'leaver');
    await withCadre(withAccounts(), async (other) => {
      const renewed = (await ok(other.as(first.token).me())).headers
        .get('authorization')
        .slice('Bearer '.length);
      expect((await ok(first.send('POST', '/v1/auth/logout'))).headers.has('authorization')).to.equal(false);
      expect(await statusesOf(first, other.as(renewed), second)).to.eql([401, 401, 200]);
    });
  });

  it('all end with a change of password, which starts a new one', async () => {
    const first = await newUser(cadre, 'changer');
    const second = await signedIn(cadre, 'changer');
    const script = await newToken(first);
    const change = (client, currentPassword, newPassword) =>
      client.json('POST', '/v1/auth/password', { currentPassword, newPassword });
    await refused(change(first, 'wrong', 'a new password'), 403, 'WRONG_PASSWORD', /currentPassword/);
    await refused(change(first, passwordOf('changer'), 'short'), 400, 'INVALID_REQUEST', /at least 8/);
    await refused(
      change(script, passwordOf('changer'), 'a new password'),
      403,
      'FORBIDDEN',
      /needs a session/,
    );

    const { result } = await ok(change(first, passwordOf('changer'), 'नया पासवर्ड \u095B'));
    expect(await statusesOf(first, second, cadre.as(result.token), script)).to.eql([401, 401, 200, 200]);
    await refused(cadre.login('changer', passwordOf('changer')), 401, 'INVALID_CREDENTIALS', /wrong/);
    await ok(cadre.login('changer', 'नया पासवर्ड \u091C\u093C'));
  });

  it('have tokens that expire unless they are renewed', async () => {
    await withCadre(withAccounts({ CADRE_TOKEN_SECONDS: '3' }), async (brief) => {
      const first = await signedIn(brief, 'admin');
      let token = first.token;
      while (Date.now() < decodeJwt(first.token).exp * 1000) {
        token = (await ok(brief.as(token).me())).headers.get('authorization').slice('Bearer '.length);
        await sleep(200);
      }
      await ok(brief.as(token).me());
      await refused(first.me(), 401, 'UNAUTHENTICATED', /expired/);
    });
  });

  it('are not renewed past their maximum age', async () => {
    await withCadre(withAccounts({ CADRE_SESSION_SECONDS: '3' }), async (brief) => {
      const session = await signedIn(brief, 'admin');
      const renewed = (await ok(session.me())).headers.get('authorization').slice('Bearer '.length);
      expect(decodeJwt(renewed).exp).to.equal(decodeJwt(session.token).exp);
      await eventually(() => refused(brief.as(renewed).me(), 401, 'UNAUTHENTICATED', /Sign in again/));
    });
  });
});

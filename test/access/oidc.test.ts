import { expect } from 'chai';
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { passwordOf, signedIn, statusesOf, withAccounts } from '../support/accounts.js';
import { useCadre, withCadre } from '../support/cadre.js';
import { eventually, ok, refused } from '../support/checks.js';
import { bearer } from '../support/client.js';
import { variant } from '../support/framework.js';
import { startProvider } from '../support/identity-provider.js';
import { answered } from '../support/mosip.js';
import { contact, partnersAdmin, partnersClient } from '../support/partners.js';

describe('CADRE_AUTH=oidc', () => {
  let provider;
  const options = (env) =>
    withAccounts({
      CADRE_AUTH: 'oidc',
      CADRE_OIDC_ISSUER: provider.issuer,
      CADRE_OIDC_AUDIENCE: 'cadre',
      ...env,
    });
  const cadre = useCadre(async () => {
    provider = await startProvider();
    return options();
  });
  after(() => provider.stop());

  const EDITOR = {
    preferred_username: 'priya',
    realm_access: { roles: ['offline_access', 'admin', 'EDITOR'] },
  };
  const clientWith = async (...request) => cadre.as(await provider.token(...request));

  it("takes the name and the known roles from a provider's token", async () => {
    const editor = await clientWith(EDITOR);
    const { result, headers } = await ok(editor.me());
    expect([result.username, result.roles, result.via, headers.has('authorization')]).to.eql([
      'priya',
      ['EDITOR'],
      'oidc',
      false,
    ]);
    expect((await ok(editor.create(variant('R1')))).result.entity[0].createdBy).to.equal('priya');
    await refused(editor.send('GET', '/v1/users'), 403, 'FORBIDDEN', /ADMIN/);
  });

  it('grants nothing without the roles claim, and falls back to the subject for a name', async () => {
    expect((await ok((await clientWith({})).me())).result).to.deep.include({ username: 'portal', roles: [] });
  });

  it('reads roles from the claim that is configured, even if its segments contain dots', async () => {
    const token = await provider.token({
      ...EDITOR,
      resource_access: { 'org.cadre': { roles: 'READER MONITOR' } },
    });
    await withCadre(options({ CADRE_OIDC_ROLES_CLAIM: 'resource_access.org.cadre.roles' }), async (other) => {
      expect((await other.as(token).me()).result.roles).to.eql(['MONITOR', 'READER']);
    });
  });

  it('does not treat the user as the local account of the same name', async () => {
    const namesake = await clientWith({ preferred_username: 'admin' });
    await refused(
      namesake.json('POST', '/v1/auth/tokens', { name: 'x' }),
      403,
      'FORBIDDEN',
      /needs a session/,
    );
    expect((await (await signedIn(cadre, 'admin')).me()).result.role).to.equal('ADMIN');
  });

  it('keeps the user apart from a local partner of the same name, until an administrator links them', async () => {
    const admin = await signedIn(cadre, 'admin');
    const pm = partnersAdmin({ ...cadre, token: admin.token });
    const { partnerId } = await pm.partner(await pm.group(), { partnerId: 'college' });
    const token = await provider.token({
      preferred_username: 'College',
      realm_access: { roles: ['PARTNER'] },
    });
    const ownRecord = () => partnersClient(cadre.url, bearer(token)).get(`/partners/${partnerId}`);
    expect((await cadre.as(token).me()).result.username).to.equal('sso:College');
    expect((await ownRecord()).body.response).to.equal(null);
    await ok(admin.json('PUT', '/v1/users/college', { singleSignOn: true }));
    expect(await answered(ownRecord())).to.include({ partnerID: partnerId });
  });

  it('keeps a name that has signed in from being taken by a partner or a local user', async () => {
    await ok((await clientWith({ preferred_username: 'kiran' })).me());
    const admin = await signedIn(cadre, 'admin');
    const pm = partnersAdmin({ ...cadre, token: admin.token });
    const request = contact({ policyGroup: (await pm.group()).name, partnerId: 'Kiran' });
    expect((await pm.nobody.post('/partners', request)).message).to.match(/taken|already/);
    const user = { username: 'kiran', password: passwordOf('kiran'), roles: ['READER'] };
    await refused(admin.json('POST', '/v1/users', user), 409, 'ALREADY_EXISTS', /singleSignOn/);
    await ok(admin.json('POST', '/v1/users', { ...user, singleSignOn: true }));
  });

  it('refuses a token for another audience or issuer, an expired one and an ID token', async () => {
    await refused((await clientWith(EDITOR, { aud: 'other' })).me(), 401, 'UNAUTHENTICATED', /aud claim/);
    await refused(
      (await clientWith(EDITOR, { iss: 'https://other.example' })).me(),
      401,
      'UNAUTHENTICATED',
      /iss claim/,
    );
    await refused((await clientWith(EDITOR, { exp: 1 })).me(), 401, 'UNAUTHENTICATED', /expired/);
    await refused((await clientWith({ ...EDITOR, typ: 'ID' })).me(), 401, 'UNAUTHENTICATED', /access token/);
  });

  it('refuses a token that is bound to a key or a certificate', async () => {
    for (const cnf of [{ jkt: 'a thumbprint' }, { 'x5t#S256': 'a thumbprint' }])
      await refused((await clientWith(EDITOR, { cnf })).me(), 401, 'UNAUTHENTICATED', /bound to a key/);
  });

  it('refuses a token that the provider did not sign', async () => {
    const real = await provider.token(EDITOR);
    const claims = { ...decodeJwt(real), realm_access: { roles: ['ADMIN'] } };
    const [header, , signature] = real.split('.');
    const forgeries = [
      [header, Buffer.from(JSON.stringify(claims)).toString('base64url'), signature].join('.'),
      new UnsecuredJWT(claims).encode(),
      await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.alloc(32)),
    ];
    expect(await statusesOf(...forgeries.map(cadre.as))).to.eql([401, 401, 401]);
  });

  it('follows a rotation of keys', async () => {
    const old = await clientWith(EDITOR);
    await ok(old.me());
    await provider.rotateKeys();
    const fresh = await clientWith(EDITOR);
    await eventually(() => ok(fresh.me()));
    expect(await statusesOf(old)).to.eql([401]);
  });

  it('starts while the provider is down, answers 503, and recovers', async () => {
    const token = await provider.token(EDITOR);
    await provider.stop();
    await withCadre(options(), async (late) => {
      await refused(late.as(token).me(), 503, 'UNAVAILABLE', /identity provider/);
      await provider.resume();
      await ok(late.as(token).me());
    });
  });

  it("does not accept the provider's tokens in another mode", async () => {
    const token = await provider.token(EDITOR);
    await withCadre(options({ CADRE_AUTH: 'local' }), async (other) =>
      expect(await statusesOf(other.as(token))).to.eql([401]),
    );
  });
});

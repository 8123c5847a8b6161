import { expect } from 'chai';
import { newToken, newUser, statusesOf, useAccounts } from '../support/accounts.js';
import { eventually, ok, refused } from '../support/checks.js';
import { variant } from '../support/framework.js';

describe('API tokens', () => {
  const cadre = useAccounts();
  let owner, colleague;
  const request = (fields) => owner.json('POST', '/v1/auth/tokens', { name: 'script', ...fields });
  const listed = async (client, path = '/v1/auth/tokens') =>
    (await ok(client.send('GET', path))).result.entity;

  before(async () => {
    owner = await newUser(cadre, 'owner', 'EDITOR');
    colleague = await newUser(cadre, 'colleague', 'EDITOR');
  });

  it("write in their owner's name, are shown once, and last 90 days", async () => {
    const script = await newToken(owner, { name: 'nightly' });
    const { result, headers } = await ok(script.create(variant('R1')));
    expect([result.entity[0].createdBy, headers.has('authorization')]).to.eql(['owner', false]);
    const { id, createdAt, expiresAt } = script;
    const details = [{ id, name: 'nightly', username: 'owner', roles: ['EDITOR'], createdAt, expiresAt }];
    expect([
      await listed(owner),
      await listed(cadre, '/v1/users/owner/tokens'),
      await listed(colleague),
    ]).to.eql([details, details, []]);
    expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)).to.equal(90);
  });

  it('can do less than their owner, never more', async () => {
    await refused(
      (await newToken(owner, { roles: ['READER'] })).create(variant('R2')),
      403,
      'FORBIDDEN',
      /needs the role/,
    );
    await refused(request({ roles: ['ADMIN'] }), 403, 'FORBIDDEN', /ADMIN/);
    const script = await newToken(colleague);
    await ok(cadre.json('PUT', '/v1/users/colleague', { roles: ['ADMIN'] }));
    expect((await script.me()).result.roles).to.eql(['EDITOR']);
    await ok(cadre.json('PUT', '/v1/users/colleague', { roles: ['EDITOR'] }));
  });

  it('cannot create another token, which could outlive them', async () => {
    await refused(
      (await newToken(owner)).json('POST', '/v1/auth/tokens', { name: 'heir' }),
      403,
      'FORBIDDEN',
      /needs a session/,
    );
  });

  it('are revoked by their owner or an administrator, and by nobody else', async () => {
    const first = await newToken(owner);
    const second = await newToken(owner);
    await refused(colleague.send('DELETE', `/v1/auth/tokens/${first.id}`), 404, 'NOT_FOUND', /no such token/);
    await ok(owner.send('DELETE', `/v1/auth/tokens/${first.id}`));
    expect(await statusesOf(first, second)).to.eql([401, 200]);
    await ok(cadre.send('DELETE', `/v1/auth/tokens/${second.id}`));
    expect(await statusesOf(second)).to.eql([401]);
  });

  it('cannot be guessed from their id', async () => {
    const { id } = await newToken(owner);
    expect(
      await statusesOf(...[`cadre_${id}`, `cadre_${id}_`, `cadre_${id}_${'0'.repeat(48)}`].map(cadre.as)),
    ).to.eql([401, 401, 401]);
  });

  it('expire even if the expiry is edited in the database', async () => {
    const script = await newToken(owner, { expiresAt: new Date(Date.now() + 3000).toISOString() });
    await ok(script.me());
    await cadre.cypher("MATCH (record:Sealed {kind: 'api-token'}) SET record.expiresAt = '2999'");
    await eventually(() => refused(script.me(), 401, 'UNAUTHENTICATED', /expired/));
    expect((await listed(owner)).map(({ id }) => id)).not.to.include(script.id);
  });

  it('need a name, and an expiry within a year', async () => {
    await refused(request({ name: ' ' }), 400, 'INVALID_REQUEST', /^name/);
    for (const expiresAt of ['2020-01-01', '2999-01-01', 'never'])
      await refused(request({ expiresAt }), 400, 'INVALID_REQUEST', /^expiresAt/);
  });
});

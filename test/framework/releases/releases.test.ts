import { expect } from 'chai';
import { auditOf, newUser, useAccounts, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { codesOf, draw, outline, purge, variant } from '../../support/framework.js';

describe('releases', () => {
  const cadre = useAccounts();
  const publish = (name, more) => cadre.json('POST', '/v1/entity/releases', { name, ...more });
  const treeIn = (client, release) => client.get('items/P1/hierarchy', { release });

  before(async () => {
    await draw(cadre, 'P1 > R1 R2');
    const { result } = await ok(publish('2027-a', { notes: 'Spring' }));
    expect(result.notice).to.include('purged');
    await ok(cadre.delete([purge('R2')]));
    await ok(cadre.create(variant('R3')));
    await ok(publish('2027-b'));
  });

  it('give anyone the trees, exports and job descriptions of their revision, even after a purge', async () => {
    const { nobody } = cadre;
    expect(outline((await ok(treeIn(nobody, '2027-A'))).result)).to.equal('P1(R1 R2)');
    const posted = await nobody.json('POST', '/v1/entity/hierarchy?release=2027-a', { entityCode: 'P1' });
    expect(outline(posted.result)).to.equal('P1(R1 R2)');
    expect((await ok(nobody.export({ format: 'csv', release: '2027-a' }))).body.toString()).to.include(
      'R2 in en',
    );
    expect((await ok(nobody.send('GET', '/profile/P1?release=2027-a'))).body).to.include('Release 2027-a');
    await refused(cadre.export({ release: '2027-a', asOf: 1 }), 400, 'INVALID_REQUEST', /only one/);
  });

  it('are not public where the framework is not', () =>
    withCadre(withAccounts({ CADRE_PUBLIC_READS: 'false' }), async ({ nobody }) => {
      expect((await treeIn(nobody, '2027-a')).status).to.equal(401);
    }));

  it('are listed, with what changed between two', async () => {
    const { entity } = (await ok(cadre.nobody.get('releases'))).result;
    expect(entity.map(({ name, notes }) => [name, notes])).to.eql([
      ['2027-b', ''],
      ['2027-a', 'Spring'],
    ]);
    const { result } = await ok(cadre.nobody.get('releases/2027-b/changes'));
    expect(codesOf(result.entity)).to.eql(['P1', 'R2', 'R3']);
    await refused(cadre.get('releases/2027-a/changes', { since: '2027-b' }), 400, 'INVALID_REQUEST', /later/);
  });

  it('can be withdrawn only by an administrator, and their names stay taken', async () => {
    const withdraw = (client) => client.send('DELETE', '/v1/entity/releases/2027-a');
    expect((await withdraw(await newUser(cadre, 'ed', 'EDITOR'))).status).to.equal(403);
    await ok(treeIn(cadre.nobody, '2027-a'));
    await ok(withdraw(cadre));
    await refused(treeIn(cadre.nobody, '2027-a'), 404, 'NOT_FOUND', /withdrawn/);
    await refused(publish('2027-A'), 409, 'ALREADY_EXISTS', /"2027-a" has been used/);
    await refused(publish('later', { revision: 99 }), 400, 'INVALID_REQUEST', /no revision 99/);
    const { entity } = await auditOf(cadre, { target: '2027-a' });
    expect(entity.map(({ action }) => action)).to.eql(['release-withdrawn', 'release-published']);
  });
});

import { expect } from 'chai';
import {
  auditOf,
  newToken,
  newUser,
  passwordOf,
  signedIn,
  useAccounts,
  withAccounts,
} from '../support/accounts.js';
import { SECRET_KEY, withCadre } from '../support/cadre.js';
import { ok } from '../support/checks.js';
import { contractDocument } from '../support/client.js';
import { variant } from '../support/framework.js';

describe('the audit log', () => {
  const cadre = useAccounts();
  const secrets = [
    SECRET_KEY,
    passwordOf('admin'),
    passwordOf('clerk'),
    'typed-in-the-wrong-box',
    'a wrong guess',
    'a-forged-token',
  ];
  let admin, refusal;

  before(async () => {
    admin = await signedIn(cadre, 'admin');
    const clerk = await newUser(admin, 'clerk', 'READER');
    await cadre.login('clerk', 'a wrong guess');
    await cadre.login('typed-in-the-wrong-box', 'a wrong guess');
    refusal = await clerk.create(variant('R1'));
    await cadre.as('a-forged-token').me();
    const script = await newToken(clerk);
    await ok(admin.send('DELETE', `/v1/auth/tokens/${script.id}`));
    await ok(clerk.send('POST', '/v1/auth/logout'));
    await ok(admin.json('PUT', '/v1/users/clerk', { roles: ['EDITOR'], password: 'the next password' }));
    await ok(admin.send('POST', '/v1/users/clerk/deactivate'));
    await admin.send('POST', '/v1/users/admin/deactivate');
    secrets.push(admin.token, clerk.token, script.token, 'the next password');
  });

  it('records who did what to whom, newest first', async () => {
    expect(
      (await auditOf(admin)).entity.map(({ actor, action, target }) => [actor, action, target]).reverse(),
    ).to.eql([
      [null, 'user-created', 'admin'],
      ['admin', 'sign-in', null],
      ['admin', 'user-created', 'clerk'],
      ['clerk', 'sign-in', null],
      [null, 'sign-in-failed', 'clerk'],
      [null, 'sign-in-failed', null],
      ['clerk', 'request-refused', null],
      [null, 'request-refused', null],
      ['clerk', 'token-created', 'clerk'],
      ['admin', 'token-revoked', 'clerk'],
      ['clerk', 'sign-out', null],
      ['admin', 'user-updated', 'clerk'],
      ['admin', 'user-deactivated', 'clerk'],
    ]);
  });

  it('gives the details, the address and the request', async () => {
    const [event] = (await auditOf(admin, { actor: 'CLERK', action: 'request-refused' })).entity;
    expect(event).to.include({
      via: 'session',
      address: '127.0.0.1',
      requestId: refusal.body.params.resmsgid,
    });
    expect(event.detail).to.match(/^POST \/v1\/entity\/create answered 403/);
    expect((await auditOf(admin, { target: 'clerk', action: 'user-updated' })).entity[0].detail).to.equal(
      'Roles: READER to EDITOR. New password.',
    );
  });

  it('pages without gaps or repeats, and from a date', async () => {
    const { entity: all } = await auditOf(admin);
    const paged = [];
    for (let before = ''; before !== null;) {
      const page = await auditOf(admin, { limit: 5, before });
      paged.push(...page.entity);
      before = page.next;
    }
    expect(paged).to.eql(all);
    expect((await auditOf(admin, { since: all[2].at })).entity).to.eql(
      all.filter(({ at }) => at >= all[2].at),
    );
  });

  it('contains no secret, and neither does the log or the database', async () => {
    const stored = JSON.stringify(await cadre.cypher('MATCH (node) RETURN properties(node)'));
    const reported = JSON.stringify([await auditOf(admin), cadre.logs]);
    for (const secret of secrets) expect(reported + stored).not.to.include(secret);
    for (const detail of ['clerk', 'argon2', 'READER', '127.0.0.1']) expect(stored).not.to.include(detail);
  });

  it('cannot be flooded with one refusal', async () => {
    await Promise.all(Array.from({ length: 40 }, () => cadre.nobody.send('GET', '/v1/users')));
    const recorded = (await auditOf(admin)).entity.filter(({ detail }) =>
      detail?.startsWith('GET /v1/users'),
    );
    // Ten are recorded per minute, and the requests may span two minutes.
    expect(recorded.length).to.be.within(10, 20);
    expect(recorded.some(({ detail }) => detail.endsWith('are not recorded.'))).to.equal(true);
  });

  it('cannot be flooded from one network across routes, and still records what others there do', async () => {
    await withCadre(withAccounts({ CADRE_TRUSTED_PROXIES: '127.0.0.0/8' }), async (proxied) => {
      let host = 0;
      const from = () => ({ 'x-forwarded-for': `2001:db8:0:1::${(host += 1)}` });
      const routes = Object.entries(contractDocument().paths)
        .filter(([, { get }]) => get)
        .slice(0, 15);
      const reader = await newUser(proxied, 'reader', 'READER');
      const since = new Date().toISOString();
      for (const [path] of routes) {
        const send = () =>
          fetch(proxied.url + path, { headers: { ...from(), authorization: 'Bearer stale' } }).then(
            (answer) => answer.text(),
          );
        await Promise.all(Array.from({ length: 20 }, send));
      }
      await reader.send('GET', '/v1/users', { headers: from() });
      await proxied.json('POST', '/v1/auth/login', { username: 'reader', password: 'a guess' }, from());
      const [failure, denial, ...noise] = (await auditOf(proxied, { since, limit: 1000 })).entity;
      expect([failure.action, denial.actor]).to.eql(['sign-in-failed', 'reader']);
      // The requests may span two minutes.
      const minutes = new Set(noise.map(({ at }) => at.slice(0, 16))).size;
      expect(noise.filter(({ actor }) => !actor).length).to.be.within(100, 100 * minutes);
    });
  });
});

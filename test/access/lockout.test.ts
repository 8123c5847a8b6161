import { expect } from 'chai';
import { auditOf, newUser, passwordOf, useAccounts, withAccounts } from '../support/accounts.js';
import { withCadre } from '../support/cadre.js';
import { eventually, ok, refused } from '../support/checks.js';

describe('guessing passwords', () => {
  const env = { CADRE_LOCKOUT_ATTEMPTS: '3' };
  const cadre = useAccounts(env);
  beforeEach(() => cadre.cypher('MATCH (throttle:Throttle) DELETE throttle'));

  async function attempts(count, attempt) {
    const responses = [];
    for (let n = 0; n < count; n += 1) responses.push(await attempt(n));
    return responses;
  }
  const statuses = (responses) => responses.map(({ status }) => status);

  it('gets the same responses for a real name, a deactivated one and an unknown one', async () => {
    await newUser(cadre, 'real');
    await newUser(cadre, 'gone');
    await ok(cadre.send('POST', '/v1/users/gone/deactivate'));
    const seen = async (username, password) =>
      (await attempts(4, () => cadre.login(username, password))).map(({ status, err, errmsg, headers }) => [
        status,
        err,
        errmsg,
        headers.has('retry-after'),
      ]);
    const real = await seen('real', 'wrong');
    expect(real.map(([status]) => status)).to.eql([401, 401, 401, 429]);
    expect([await seen('gone', passwordOf('gone')), await seen('unknown', 'wrong')]).to.eql([real, real]);
  });

  it('locks a name on every instance, in every spelling, until an administrator lifts it', async () => {
    const session = await newUser(cadre, 'locked');
    await withCadre(withAccounts(env), async (other) => {
      await attempts(3, (n) => [cadre, other][n % 2].login(['locked', 'LOCKED', ' Locked'][n], 'wrong'));
      const { headers } = await refused(
        other.login('locked', passwordOf('locked')),
        429,
        'TOO_MANY_ATTEMPTS',
        /15 minutes/,
      );
      expect(Number(headers.get('retry-after'))).to.be.within(1, 900);
    });
    await ok(session.me());
    await ok(cadre.send('POST', '/v1/users/locked/activate'));
    await ok(cadre.login('locked', passwordOf('locked')));
  });

  it('checks no more guesses than the limit when they arrive concurrently', async () => {
    const responses = await Promise.all(
      Array.from({ length: 15 }, (_, n) => cadre.login('admin', `guess ${n}`)),
    );
    expect(statuses(responses).sort()).to.eql([...Array(3).fill(401), ...Array(12).fill(429)]);
  });

  it('does not count right passwords, which reset the count of failures', async () => {
    const together = await Promise.all(
      Array.from({ length: 8 }, () => cadre.login('admin', passwordOf('admin'))),
    );
    const mixed = await attempts(6, (n) => cadre.login('admin', n % 3 === 2 ? passwordOf('admin') : 'wrong'));
    expect([statuses(together), statuses(mixed)]).to.eql([
      Array(8).fill(200),
      [401, 401, 200, 401, 401, 200],
    ]);
  });

  it('counts guesses at the current password of a session too', async () => {
    const user = await newUser(cadre, 'borrowed');
    const responses = await attempts(4, () =>
      user.json('POST', '/v1/auth/password', { currentPassword: 'wrong', newPassword: 'long enough' }),
    );
    expect(statuses(responses)).to.eql([403, 403, 403, 429]);
  });

  it('is allowed again when the lock-out has run out', async () => {
    await withCadre(
      withAccounts({ CADRE_LOCKOUT_ATTEMPTS: '1', CADRE_LOCKOUT_SECONDS: '3' }),
      async (brief) => {
        expect(statuses(await attempts(2, () => brief.login('admin', 'wrong')))).to.eql([401, 429]);
        await eventually(() => ok(brief.login('admin', passwordOf('admin'))));
      },
    );
  });

  describe('over many names', () => {
    const limited = { CADRE_LOGIN_FAILURES_PER_MINUTE: '2' };
    const from = (instance, address, n) =>
      instance.login(`name${n}`, 'wrong', { 'x-forwarded-for': address });

    it('is limited by address, which a client cannot choose', async () => {
      await withCadre(withAccounts(limited), async (instance) => {
        expect(statuses(await attempts(3, (n) => from(instance, `192.0.2.${n}`, n)))).to.eql([401, 401, 429]);
      });
    });

    it('takes the address from a trusted proxy', async () => {
      await withCadre(
        withAccounts({ ...limited, CADRE_TRUSTED_PROXIES: '127.0.0.0/8' }),
        async (instance) => {
          expect(
            statuses(await attempts(4, (n) => from(instance, n < 3 ? '192.0.2.1' : '192.0.2.2', n))),
          ).to.eql([401, 401, 429, 401]);
        },
      );
      expect((await auditOf(cadre, { limit: 1 })).entity[0].address).to.equal('192.0.2.2');
    });
  });
});

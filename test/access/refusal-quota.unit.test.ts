import { expect } from 'chai';
import { RefusalQuota } from '../../src/access/audit/refusal-quota.js';
import { networkOf } from '../../src/access/network.js';

describe('the quota of audited refusals', () => {
  const anonymous = (address) => ({ name: null, via: 'none', address });
  const user = (name, address) => ({ name, via: 'session', address });
  const admitted = (quota, senderOf, isSignIn = false, now = 0) =>
    Array.from({ length: 3000 }, (_, n) => quota.take(senderOf(n), `route ${n}`, isSignIn, now)).filter(
      (notice) => notice !== undefined,
    );

  it('bounds a network, a user and all addresses, and says so once', () => {
    for (const [senderOf, limit, what] of [
      [(n) => anonymous(`2001:db8::${n}`), 100, 'anonymous refusals from this address'],
      [
        (n) => ({ ...user(`u${n}`, '192.0.2.1'), via: 'gateway' }),
        100,
        'anonymous refusals from this address',
      ],
      [(n) => anonymous(`2001:db8:${n}::1`), 1000, 'anonymous refusals from any address'],
      [(n) => user('clerk', `2001:db8:${n}::1`), 100, 'signed-in refusals of this user'],
      [(n) => user(`u${n}`, '192.0.2.1'), 300, 'signed-in refusals from this address'],
    ])
      expect(admitted(new RefusalQuota(), senderOf)).to.eql([
        ...Array(limit - 1).fill(''),
        ` Further ${what} in this minute are not recorded.`,
      ]);
  });

  it('lets anonymous noise hide neither a user, a failed sign-in, nor the next minute', () => {
    const quota = new RefusalQuota();
    admitted(quota, (n) => anonymous(`2001:db8:${n}::1`));
    expect(admitted(quota, () => user('clerk', '2001:db8::1'))).to.have.length(100);
    expect(admitted(quota, () => anonymous('2001:db8::1'), true)).to.have.length(100);
    expect(admitted(quota, () => anonymous('2001:db8::1'), false, 60_000)).to.have.length(100);
  });

  it('knows a network however its address is written', () => {
    for (const [network, ...addresses] of [
      ['192.0.2.1', '192.0.2.1', '::ffff:192.0.2.1', '::FFFF:c000:201'],
      ['2001:db8:0:0::/64', '2001:db8::', '2001:0DB8:0:0:1:2:3:4', '2001:db8::1%eth0', '2001:db8::192.0.2.1'],
      ['2001:0:0:1::/64', '2001::1:2:3:4:5'],
    ])
      for (const address of addresses) expect(networkOf(address), address).to.equal(network);
  });
});

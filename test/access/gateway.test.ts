import { expect } from 'chai';
import { auditOf, useAccounts } from '../support/accounts.js';
import { ok, refused } from '../support/checks.js';
import { variant } from '../support/framework.js';

describe('CADRE_AUTH=gateway', () => {
  const cadre = useAccounts({ CADRE_AUTH: 'gateway', CADRE_ALLOWED_ORIGINS: 'https://portal.example' });
  const create = (headers) => cadre.nobody.create(variant('R1'), { dryRun: true }, headers);

  it('warns at start-up', () => {
    expect(cadre.logs.find(({ msg }) => msg.startsWith('CADRE_AUTH=gateway')).level).to.equal(40);
  });

  it("ignores the gateway's own token, and reads its name for the user in any script", async () => {
    const headers = {
      authorization: 'Bearer of the gateway',
      'x-authenticated-userid': Buffer.from('संपादक').toString('latin1'),
    };
    expect((await ok(create(headers))).result.entity[0].createdBy).to.equal('संपादक');
  });

  it('accepts a write with no origin, from a listed origin or from its own page', async () => {
    for (const headers of [{}, { origin: 'https://portal.example' }, { origin: cadre.url }])
      await ok(create(headers));
  });

  it('refuses and records a write from any other origin, but not a read', async () => {
    for (const origin of ['https://portal.example.evil.example', 'null', 'http://localhost:1']) {
      await refused(create({ origin }), 403, 'FORBIDDEN', /CADRE_ALLOWED_ORIGINS/);
    }
    expect((await auditOf(cadre, { action: 'request-refused' })).count).to.equal(3);
    await ok(cadre.nobody.json('POST', '/v1/entity/search', {}, { origin: 'https://other.example' }));
  });
});

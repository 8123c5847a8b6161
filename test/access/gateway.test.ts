import { expect } from 'chai';
import { auditOf, useAccounts } from '../support/accounts.js';
import { withCadre } from '../support/cadre.js';
import { ok, refused } from '../support/checks.js';
import { variant } from '../support/framework.js';

describe('CADRE_AUTH=gateway', () => {
  const cadre = useAccounts({ CADRE_AUTH: 'gateway', CADRE_ALLOWED_ORIGINS: 'https://portal.example' });
  const create = (headers) => cadre.nobody.create(variant('R1'), { dryRun: true }, headers);

  it('warns at start-up', () => {
    expect(cadre.logs.find(({ msg }) => msg.startsWith('CADRE_AUTH=gateway')).level).to.equal(40);
    expect(JSON.stringify(cadre.logs)).not.to.include('CADRE_ALLOWED_ORIGINS');
  });

  it("warns when no portal's origin is allowed, and can prefer the readable userId as the author", async () => {
    await withCadre({ env: { CADRE_AUTH: 'gateway', CADRE_GATEWAY_AUTHOR: 'userId' } }, async (other) => {
      expect(JSON.stringify(other.logs)).to.include('CADRE_ALLOWED_ORIGINS is not set');
      const authorOf = async ({ nobody }, userId) => {
        const request = nobody.create(
          variant('R1'),
          { dryRun: true, userId },
          { 'x-authenticated-userid': 'f:1' },
        );
        return (await ok(request)).result.entity[0].createdBy;
      };
      const authors = [
        await authorOf(other, 'asha'),
        await authorOf(other, ''),
        await authorOf(cadre, 'asha'),
      ];
      expect(authors).to.eql(['asha', 'f:1', 'f:1']);

      const body = new FormData();
      body.set('entitySheet', new Blob(['entity_type,code,language,name\nROLE,R2,en,Visits']), 'sheet');
      body.set('userid', 'meena');
      const headers = { 'x-authenticated-userid': 'f:1' };
      await ok(other.nobody.send('POST', '/v1/entity/upload', { body, headers }));
      expect((await ok(other.nobody.search({ query: 'R2' }))).result.entity[0].createdBy).to.equal('meena');
    });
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

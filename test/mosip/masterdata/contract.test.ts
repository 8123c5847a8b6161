import { expect } from 'chai';
import { masterDataApi } from '../../../src/mosip/masterdata/index.js';
import { auditOf, newToken, newUser, withAccounts } from '../../support/accounts.js';
import { withCadre } from '../../support/cadre.js';
import { eventually } from '../../support/checks.js';
import { masterClient, useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

const TITLE = { titleName: 'Dr', langCode: 'eng', isActive: true };

describe("master data's contract", () => {
  const master = useMasterData();
  const { cadre } = master;

  it('is served', async () => {
    expect(await (await fetch(`${cadre.url}/v3/api-docs/masterdata`)).json()).to.eql(
      masterDataApi.published(),
    );
  });

  it("responds in MOSIP's envelope, with the status 200 for rejected requests", async () => {
    const { body } = await master.post('/title', TITLE);
    expect(body).to.include({ id: 'test', version: '1.0', metadata: null, errors: null });
    expect(body.responsetime).to.match(/^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/);
    expect(body.response).to.have.keys('code', 'langCode', 'isActive');
    expect(body.response.code).to.match(/^[\da-f-]{36}$/);
    expect((await declined(master.get('/title/tam'), 'KER-MSD-048')).body).to.include({
      id: null,
      version: null,
    });
    expect(
      (await declined(master.post('/title', [TITLE, TITLE]), '999', /^request must be a JSON object/)).body
        .id,
    ).to.equal('test');
    await declined(
      master.post('/title', { ...TITLE, isActive: 'perhaps' }),
      '999',
      /^isActive: must be true or false/,
    );
    await declined(master.post('/title', { ...TITLE, titleName: ' ' }), '999', /^titleName: is required/);
    await declined(
      master.send('POST', '/title', { body: '{', headers: { 'content-type': 'application/json' } }),
      '999',
    );
    expect(await master.get('/nothing')).to.include({ status: 404, errorCode: 'KER-MSD-999' });
  });

  it('takes the token from a cookie, but not in a cross-site request', async () => {
    const { token } = await newToken(await newUser(cadre, 'keeper', 'GLOBAL_ADMIN'));
    const cookie = { cookie: `other=1; Authorization=${token}` };
    const client = masterClient(cadre.url, cookie);
    const { code } = await answered(client.post('/title', TITLE));
    expect((await master.rows('/title', { code }))[0].createdBy).to.equal('keeper');
    for (const headers of [{ origin: 'https://elsewhere.example' }, { 'sec-fetch-site': 'cross-site' }])
      expect(await client.get('/registrationcentermachine/map/C1/1', undefined, headers)).to.include({
        status: 403,
        errorCode: 'KER-ATH-403',
      });
    expect(await masterClient(cadre.url, { cookie: 'Authorization=wrong' }).get('/machines')).to.include({
      status: 401,
      errorCode: 'KER-ATH-401',
    });
    expect((await cadre.nobody.send('GET', '/v1/auth/me', { headers: cookie })).status).to.equal(401);
  });

  it('enforces the permission of each role', async () => {
    const reader = await master.as('reader', 'EDITOR');
    const zonalAdmin = await master.as('zonal', 'ZONAL_ADMIN');
    const statuses = (client) =>
      Promise.all(
        [
          client.get('/locations/eng'),
          client.get('/machines'),
          client.post('/machines', {}),
          client.post('/title', {}),
        ].map(async (sent) => (await sent).status),
      );
    expect(await statuses(master.nobody)).to.eql([200, 401, 401, 401]);
    expect(await statuses(reader)).to.eql([200, 403, 403, 403]);
    expect(await statuses(zonalAdmin)).to.eql([200, 200, 200, 403]);
    await withCadre(withAccounts({ CADRE_PUBLIC_READS: 'false' }), async ({ url }) =>
      expect((await masterClient(url).get('/locations/eng')).status).to.equal(401),
    );
  });

  it('audits each write and each refused one, and keeps ids out of the request log', async () => {
    await answered(master.post('/users', { id: 'a-private-id', isActive: true }));
    expect(
      (await auditOf(cadre, { action: 'masterdata-changed', target: 'user:a-private-id' })).entity[0],
    ).to.include({ actor: 'tester' });
    await declined(master.post('/gendertypes', { genderName: {} }), '999');
    expect((await auditOf(cadre, { action: 'masterdata-refused' })).entity[0].detail).to.match(
      /^POST \/v1\/masterdata\/gendertypes: KER-MSD-999/,
    );
    await answered(master.get('/users/a-private-id'));
    await eventually(() =>
      expect(JSON.stringify(cadre.logs)).to.include('"path":"/v1/masterdata/users/{id}"'),
    );
    expect(JSON.stringify(cadre.logs)).not.to.include('a-private-id');
  });

  it('creates a record once, however often its Idempotency-Key is sent', async () => {
    const send = () =>
      answered(master.post('/title', { ...TITLE, titleName: 'Once' }, { 'idempotency-key': 'k' }));
    const body = JSON.stringify({ request: { ...TITLE, titleName: 'Once' } });
    const headers = { 'idempotency-key': 'k', 'content-type': 'application/json' };
    const [one, other] = await Promise.all(
      [1, 2].map(() => answered(master.send('POST', '/title', { body, headers }))),
    );
    expect(one).to.eql(other);
    // A client that sends it again stamps it with a new time.
    expect(await send()).to.eql(one);
    expect(await master.rows('/title', { titleName: 'Once' })).to.have.length(1);
  });

  it('is not served when the module is off, while the framework still is', () =>
    withCadre(withAccounts({ CADRE_MODULES: 'none' }), async (instance) => {
      expect((await instance.send('GET', '/v1/masterdata/locations/eng')).status).to.equal(404);
      expect((await instance.get('summary')).status).to.equal(200);
    }));
});

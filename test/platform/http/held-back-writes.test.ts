import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { newUser } from '../../support/accounts.js';
import { useCadre } from '../../support/cadre.js';
import { ok, revisionOf } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { draw, variant } from '../../support/framework.js';

describe('a write whose body is held back', () => {
  const cadre = useCadre({ meilisearch: null, env: { CADRE_MODULES: 'masterdata' } });
  before(() => draw(cadre, 'R1'));

  /** Sends the headers as a new administrator, and the body only after `meanwhile`. */
  async function holdBack(username, route, body, meanwhile) {
    const user = await newUser(cadre, username, 'ADMIN');
    const [method, path] = route.split(' ');
    const headers = { ...bearer(user.token), 'content-type': 'application/json', expect: '100-continue' };
    const sending = request(cadre.url + path, { method, headers });
    const responded = once(sending, 'response');
    await once(sending, 'continue');
    // This later request is authenticated after the held one, so that has passed its first check by now.
    await ok(user.send('GET', '/v1/auth/tokens'));
    await ok(meanwhile());
    sending.end(JSON.stringify(body));
    const [response] = await responded;
    await json(response);
    return response;
  }

  const deactivate = (username) => () => cadre.send('POST', `/v1/users/${username}/deactivate`);
  const update = [variant('R1', 'en', { name: 'Late' })];

  it('is refused if its user was deactivated meanwhile', async () => {
    const revision = await revisionOf(cadre);
    const { statusCode, headers } = await holdBack(
      'gone',
      'PUT /v1/entity/update',
      update,
      deactivate('gone'),
    );
    expect([statusCode, headers.authorization]).to.eql([401, undefined]);
    expect(await revisionOf(cadre)).to.equal(revision);
  });

  it('gives no token if the password was reset meanwhile', async () => {
    const reset = () => cadre.json('PUT', '/v1/users/robbed', { password: 'quite another password' });
    expect((await holdBack('robbed', 'POST /v1/auth/tokens', { name: 'x' }, reset)).statusCode).to.equal(401);
  });

  it('is refused on a MOSIP route too', async () => {
    const body = {
      request: { code: 'T1', name: 'Type', description: 'Type', langCode: 'eng', isActive: true },
    };
    const response = await holdBack('left', 'POST /v1/masterdata/machinetypes', body, deactivate('left'));
    expect(response.statusCode).to.equal(401);
  });

  it('is stored if its user is still allowed', async () => {
    const response = await holdBack('slow', 'PUT /v1/entity/update', update, () => cadre.search({}));
    expect(response.statusCode).to.equal(200);
  });
});

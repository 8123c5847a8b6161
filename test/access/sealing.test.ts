import { expect } from 'chai';
import { decodeJwt, decodeProtectedHeader, SignJWT, UnsecuredJWT } from 'jose';
import { hashNewPassword } from '../../src/access/accounts/passwords.js';
import { Keyring } from '../../src/platform/sealing/keyring.js';
import { idsOf, openNode, sealNode } from '../../src/platform/sealing/sealed-node.js';
import {
  auditOf,
  newToken,
  newUser,
  passwordOf,
  signedIn,
  statusesOf,
  useAccounts,
  withAccounts,
} from '../support/accounts.js';
import { SECRET_KEY, startCadre, withCadre } from '../support/cadre.js';
import { eventually, failureOf, ok } from '../support/checks.js';

const keyring = new Keyring(SECRET_KEY);

/** The test looks a record up with the real key. An intruder could tell which is which by watching them appear. */
const idOf = (kind, name) => idsOf(keyring, kind, name)[0];

describe('someone with only the database password', () => {
  const cadre = useAccounts();
  const stored = async (id) =>
    (await cadre.cypher('MATCH (record:Sealed {id: $id}) RETURN properties(record) AS node', { id }))[0].node;
  const write = (node) => cadre.cypher('MERGE (record:Sealed {id: $node.id}) SET record = $node', { node });
  const signsIn = async (username, password) => (await cadre.login(username, password)).status === 200;

  it('sees no password hash, which is argon2id', async () => {
    const node = await stored(idOf('account', 'admin'));
    expect(Buffer.from(node.box, 'base64url').toString('latin1')).not.to.include('argon2');
    expect(openNode(keyring, node).value.passwordHash).to.match(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
  });

  it('cannot create an administrator', async () => {
    const value = {
      username: 'intruder',
      passwordHash: await hashNewPassword('my own password', 'x'),
      roles: ['ADMIN'],
      active: true,
    };
    const id = idOf('account', 'intruder');
    const { node } = sealNode(new Keyring('a key of their own'), 'account', { name: 'intruder', value });
    for (const forged of [
      { ...node, id },
      { ...node, id, keyId: keyring.current.id },
      {
        id,
        kind: 'account',
        keyId: keyring.current.id,
        box: JSON.stringify({ name: 'intruder', value }),
        ...value,
      },
      { ...(await stored(idOf('account', 'admin'))), id },
    ]) {
      await write(forged);
      expect([
        await signsIn('intruder', 'my own password'),
        await signsIn('intruder', passwordOf('admin')),
      ]).to.eql([false, false]);
      await cadre.cypher('MATCH (throttle:Throttle) DELETE throttle');
    }
    expect((await cadre.send('GET', '/v1/users')).result.count).to.equal(1);
  });

  it('cannot give an account another role', async () => {
    const reader = await newUser(cadre, 'climber', 'READER');
    const own = await stored(idOf('account', 'climber'));
    await write({ ...own, roles: ['ADMIN'], role: 'ADMIN' });
    expect((await reader.me()).result.roles).to.eql(['READER']);
    await write({ ...own, box: (await stored(idOf('account', 'admin'))).box });
    expect(await statusesOf(reader)).to.eql([401]);
  });

  it('cannot move a password to another user', async () => {
    await newUser(cadre, 'known');
    await newUser(cadre, 'victim', 'ADMIN');
    await write({ ...(await stored(idOf('account', 'known'))), id: idOf('account', 'victim') });
    expect(await signsIn('victim', passwordOf('known'))).to.equal(false);
  });

  it('cannot forge a session token', async () => {
    const admin = await signedIn(cadre, 'admin');
    const own = await newUser(cadre, 'forger');
    const claims = decodeJwt(admin.token);
    const header = decodeProtectedHeader(admin.token);
    const session = await stored(idOf('session', claims.sid));
    const signedWith = (key) => new SignJWT(claims).setProtectedHeader(header).sign(Buffer.from(key));
    const forgeries = [
      new UnsecuredJWT(claims).encode(),
      ...(await Promise.all([session.id, session.keyId, session.box].map(signedWith))),
    ];
    await write({ ...session, id: idOf('session', decodeJwt(own.token).sid) });
    expect(await statusesOf(own, ...forgeries.map(cadre.as))).to.eql([401, 401, 401, 401, 401]);
  });

  it("cannot turn their API token into another's, or keep it by hiding it", async () => {
    const user = await newUser(cadre, 'scripter');
    const admins = await newToken(await signedIn(cadre, 'admin'));
    const swapped = await newToken(user);
    const hidden = await newToken(user);
    await write({ ...(await stored(idOf('api-token', admins.id))), id: idOf('api-token', swapped.id) });
    expect(await statusesOf(swapped, hidden)).to.eql([401, 200]);
    await write({ ...(await stored(idOf('api-token', hidden.id))), tags: [] });
    await ok(cadre.json('PUT', '/v1/users/scripter', { password: 'reset by an administrator' }));
    expect(await statusesOf(hidden)).to.eql([401]);
  });
});

describe('the secret key', () => {
  const cadre = useAccounts();
  const NEW_KEY = 'the key that takes the place of the first';

  it('must be the one that the database was sealed with', async () => {
    const error = await failureOf(startCadre(withAccounts({ CADRE_SECRET_KEY: NEW_KEY })));
    expect(error.message)
      .to.match(/^CADRE_SECRET_KEY is not the key/)
      .and.not.to.include(NEW_KEY);
  });

  it('can be changed in one start, with accounts, tokens and the audit log kept', async () => {
    const admin = await signedIn(cadre, 'admin');
    const { token } = await newToken(admin);
    const events = await auditOf(cadre, { actor: 'admin' });
    await cadre.stop();
    await withCadre(
      withAccounts({ CADRE_SECRET_KEY: NEW_KEY, CADRE_PREVIOUS_SECRET_KEYS: SECRET_KEY }),
      async (changing) => {
        expect(await statusesOf(changing.as(admin.token))).to.eql([200]);
      },
    );
    await withCadre(withAccounts({ CADRE_SECRET_KEY: NEW_KEY }), async (changed) => {
      expect(await auditOf(changed, { actor: 'admin' })).to.eql(events);
      expect(
        await statusesOf(changed.as(token), await signedIn(changed, 'admin'), changed.as(admin.token)),
      ).to.eql([200, 200, 401]);
    });
    await failureOf(startCadre(withAccounts()));
  });
});

describe('expired records', () => {
  const cadre = useAccounts();

  it('are swept away', async () => {
    await signedIn(cadre, 'admin');
    await cadre.cypher(
      "MATCH (s:Sealed {kind: 'session'}), (t:Throttle) SET s.expiresAt = '2020', t.until = 1",
    );
    await withCadre(withAccounts(), () =>
      eventually(async () => {
        const left = await cadre.cypher('MATCH (node:Sealed|Throttle) RETURN DISTINCT node.kind AS kind');
        expect(left.map(({ kind }) => kind)).to.have.members(['account', 'audit']);
      }),
    );
  });
});

import { expect } from 'chai';
import {
  newToken,
  newUser,
  passwordOf,
  signedIn,
  statusesOf,
  useAccounts,
  withAccounts,
} from '../support/accounts.js';
import { SECRET_KEY, startCadre, withCadre } from '../support/cadre.js';
import { failureOf, ok, refused } from '../support/checks.js';
import { runCadre } from '../support/commands.js';
import { scratchFolder, shared } from '../support/engines.js';
import { variant } from '../support/framework.js';

describe('/v1/users', () => {
  const cadre = useAccounts();
  const create = (fields) =>
    cadre.json('POST', '/v1/users', { username: 'new', password: 'long enough', roles: [], ...fields });

  it('creates, reads and lists accounts, without their secrets', async () => {
    const { status, result } = await create({ username: 'संपादक.1', roles: ['editor'] });
    const { createdAt } = result;
    const expected = {
      userId: 'संपादक.1',
      username: 'संपादक.1',
      role: 'EDITOR',
      roles: ['EDITOR'],
      active: true,
      createdAt,
      updatedAt: createdAt,
    };
    expect([status, result]).to.eql([201, expected]);
    expect((await cadre.send('GET', '/v1/users/संपादक.1')).result).to.eql(expected);
    expect((await cadre.send('GET', '/v1/users')).result.entity.map(({ username }) => username)).to.eql([
      'admin',
      'संपादक.1',
    ]);
    await refused(cadre.send('GET', '/v1/users/nobody'), 404, 'NOT_FOUND', /"nobody"/);
  });

  for (const [problem, fields, status, err, message] of [
    ['a name that is taken, in any case', { username: 'ADMIN' }, 409, 'ALREADY_EXISTS', /"admin"/],
    ['a name with a space', { username: 'a b' }, 400, 'INVALID_REQUEST', /^username must/],
    ['a short password', { password: '1234567' }, 400, 'INVALID_REQUEST', /at least 8/],
    [
      'the name as password',
      { username: 'longname', password: 'LongName' },
      400,
      'INVALID_REQUEST',
      /not be the user name/,
    ],
    [
      'an unknown role',
      { roles: ['OWNER'] },
      400,
      'INVALID_REQUEST',
      /ADMIN, AUTHOR, EDITOR, .*READER.*, but not "OWNER"/,
    ],
  ]) {
    it(`refuses ${problem}`, () => refused(create(fields), status, err, message));
  }

  it('changes what a session and a token may do from their next request', async () => {
    const user = await newUser(cadre, 'demoted', 'EDITOR');
    const script = await newToken(user);
    const writes = () =>
      Promise.all(
        [user, script].map(async (client) => (await client.create(variant('R1'), { dryRun: true })).status),
      );
    expect(await writes()).to.eql([201, 201]);
    await ok(cadre.json('PUT', '/v1/users/Demoted', { roles: ['READER'] }));
    expect([await writes(), (await script.me()).result.roles]).to.eql([[403, 403], ['READER']]);
  });

  it('ends sessions and tokens permanently on deactivation', async () => {
    const user = await newUser(cadre, 'paused');
    const script = await newToken(user);
    expect((await ok(cadre.send('POST', '/v1/users/paused/deactivate'))).result.active).to.equal(false);
    expect([
      ...(await statusesOf(user, script)),
      (await cadre.login('paused', passwordOf('paused'))).status,
    ]).to.eql([401, 401, 401]);
    await ok(cadre.send('POST', '/v1/users/paused/activate'));
    expect(await statusesOf(user, script, await signedIn(cadre, 'paused'))).to.eql([401, 401, 200]);
  });

  it('ends sessions and tokens when an administrator sets the password', async () => {
    const user = await newUser(cadre, 'reset', 'READER');
    const script = await newToken(user);
    await ok(cadre.json('PUT', '/v1/users/reset', { password: 'another one' }));
    const again = await signedIn(cadre, 'reset', 'another one');
    expect([await statusesOf(user, script), (await again.me()).result.role]).to.eql([[401, 401], 'READER']);
  });

  it('refuses an update that would do nothing', async () => {
    await refused(
      cadre.json('PUT', '/v1/users/admin', { active: false }),
      400,
      'INVALID_REQUEST',
      /deactivate/,
    );
  });

  it('keeps the last administrator', async () => {
    await refused(cadre.send('POST', '/v1/users/admin/deactivate'), 409, 'LAST_ADMINISTRATOR', /last active/);
    await refused(
      cadre.json('PUT', '/v1/users/admin', { roles: ['EDITOR'] }),
      409,
      'LAST_ADMINISTRATOR',
      /last active/,
    );
  });

  it('keeps one of two administrators who are removed at once on two instances', async () => {
    await newUser(cadre, 'second', 'ADMIN');
    await withCadre(withAccounts(), async (other) => {
      for (let round = 0; round < 5; round += 1) {
        const responses = await Promise.all([
          cadre.send('POST', '/v1/users/admin/deactivate'),
          other.send('POST', '/v1/users/second/deactivate'),
        ]);
        expect(responses.map(({ status }) => status)).to.have.members([200, 409]);
        for (const name of ['admin', 'second']) await ok(cadre.send('POST', `/v1/users/${name}/activate`));
      }
    });
  });
});

describe('the first administrator', () => {
  const cadre = useAccounts({ CADRE_ADMIN_PASSWORD: '' });

  function userCommand(words, input) {
    const { uri, password } = shared.neo4j.address;
    const env = { NEO4J_URI: uri, NEO4J_PASSWORD: password, CADRE_SECRET_KEY: SECRET_KEY };
    return runCadre(['user', ...words], { cwd: scratchFolder(), env, input });
  }

  it('gets a generated password, shown on one start and in no log', async () => {
    expect((await signedIn(cadre, 'admin', cadre.adminPassword)).token).to.be.a('string');
    expect(JSON.stringify(cadre.logs)).not.to.include(cadre.adminPassword);
    await withCadre(withAccounts(), async (later) => {
      expect([later.adminPassword, (await later.login('admin', passwordOf('admin'))).status]).to.eql([
        undefined,
        401,
      ]);
    });
  });

  it('is not created again because it is missing, but can be recovered', async () => {
    await cadre.cypher('MATCH (record:Sealed) DELETE record');
    await withCadre(withAccounts(), async (later) => {
      expect((await later.login('admin', passwordOf('admin'))).status).to.equal(401);
      expect(later.logs.map(({ msg }) => msg).join()).to.include('cadre user recover');
    });
    const recovery = userCommand(['recover', 'keeper', '--password-stdin'], `${passwordOf('keeper')}\n`);
    expect(await recovery.exited, recovery.output).to.equal(0);
    expect(recovery.output).not.to.include(passwordOf('keeper'));
    expect((await (await signedIn(cadre, 'keeper')).me()).result.role).to.equal('ADMIN');
  });

  it('is refused a weak password', async () => {
    const recovery = userCommand(['recover', '--password-stdin'], 'short');
    expect([await recovery.exited, recovery.output]).to.eql([
      1,
      'The password must have at least 8 characters.\n',
    ]);
    await cadre.stop();
    await cadre.reset();
    expect((await failureOf(startCadre(withAccounts({ CADRE_ADMIN_PASSWORD: 'short' })))).message).to.match(
      /^CADRE_ADMIN_PASSWORD must/,
    );
  });
});

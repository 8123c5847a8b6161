import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { identify, isRunning } from '../../src/engines/process-identity.js';
import { boltClient } from '../support/bolt.js';
import { SECRET_KEY } from '../support/cadre.js';
import { eventually, failureOf, indexed, ok } from '../support/checks.js';
import { runCadre, serveCadre, shell } from '../support/commands.js';
import { scratchFolder, shared } from '../support/engines.js';
import { idsFound, variant } from '../support/framework.js';

describe('cadre serve', function () {
  this.timeout(300_000);
  const started = [];
  after(() => Promise.all(started.map(({ child, exited }) => child.kill() && exited)));

  function serve(...how) {
    const run = serveCadre(...how);
    started.push(run);
    return run;
  }

  async function failureToServe(...how) {
    const run = serve(...how);
    expect(await run.exited, run.output).to.equal(1);
    expect(run.output).not.to.match(/^\s+at /m);
    return run.output;
  }

  describe('with local engines', () => {
    const cwd = scratchFolder();
    const file = (name) => join(cwd, '.cadre', name);
    const running = () => JSON.parse(readFileSync(file('engines.json'), 'utf8'));
    const engineProcesses = () => Promise.all([running().neo4j.pid, running().meilisearch.pid].map(identify));
    const stillRunning = (processes) => Promise.all(processes.map(isRunning));
    let run, api, password;

    before(async () => {
      run = serve(cwd, {}, ['--sample']);
      api = await run.ready();
    });

    it('serves the sample, with the guard, Meilisearch and Neo4j Browser', async () => {
      await indexed(api);
      expect((await api.ready()).body.status).to.equal('up');
      expect((await api.fuzzy({ name: 'comunity health worker' })).body[0].code).to.equal('CH-P1');
      expect(await (await fetch(`${running().neo4j.httpUrl}/browser/`)).text()).to.include('Neo4j Browser');
    });

    it("prints the administrator's password, and a curl line that signs in", async () => {
      password = /Password +(\w+)/.exec(run.output)[1];
      await ok(api.login('admin', password));
      expect(JSON.parse(await shell(/curl .*/.exec(run.output)[0], cwd)).result.role).to.equal('ADMIN');
    });

    it("runs the README's examples as they are written", async () => {
      const examples = /```sh\n(API=[^]*?)```/.exec(readFileSync('README.md', 'utf8'))[1];
      const output = await shell(examples.replace('http://127.0.0.1:8082', api.url), cwd);
      expect(output.match(/(?<="responseCode":")[^"]+/g)).to.eql(['OK', 'OK', 'OK']);
      expect(await idsFound(api, { query: 'school health', strict: true })).to.eql(['R1_en']);
      const commands = readFileSync('README.md', 'utf8').match(/(?<=^npm run -s cadre -- ).*/gm);
      const printed = await shell(
        commands.map((words) => `node "${resolve('dist/cli/main.js')}" ${words}`).join('\n'),
        cwd,
      );
      expect(printed).to.match(/CH-P1[^]*1 unchanged/);
      expect(existsSync(join(cwd, 'framework.xlsx'))).to.equal(true);
    });

    it('is found, with its credentials, by the other commands', async () => {
      writeFileSync(join(cwd, 'more.csv'), 'entity_type,code,language,name\nROLE,R5,en,Found');
      const importing = runCadre(['import', join(cwd, 'more.csv')], {
        cwd: scratchFolder(),
        env: { CADRE_DATA_DIR: file('') },
      });
      expect(await importing.exited, importing.output).to.equal(0);
      expect((await api.search({ query: 'R5' })).result.entity[0].createdBy).to.equal('local');
    });

    it('has its token sent to no other address', async () => {
      const importing = runCadre(
        ['import', 'more.csv', '--url', api.url.replace('127.0.0.1', '127.0.0.1.')],
        { cwd },
      );
      expect(await importing.exited, importing.output).to.equal(4);
    });

    it('recovers an administrator while it runs', async () => {
      const recovery = runCadre(['user', 'recover'], { cwd });
      expect(await recovery.exited, recovery.output).to.equal(0);
      expect((await api.login('admin', password)).status).to.equal(401);
      await ok(api.login('admin', (password = /Password: (\w+)/.exec(recovery.output)[1])));
    });

    it('keeps its generated secrets from other users, and from its output', async () => {
      const { meilisearch } = running();
      for (const name of ['engines.json', 'secrets.json'])
        expect(statSync(file(name)).mode & 0o777).to.equal(0o600);
      for (const secret of [
        ...Object.values(JSON.parse(readFileSync(file('secrets.json')))),
        running().api.token,
      ])
        expect(run.output).not.to.include(secret);
      expect((await fetch(`${meilisearch.url}/indexes`)).status).to.equal(401);
    });

    it('gives the database password no way to its secret key', async () => {
      const { cypher, driver } = boltClient(running().neo4j);
      const path = file('secrets.json');
      const load = (url) => `LOAD CSV FROM '${url}' AS line RETURN line`;
      try {
        for (const [statement, refusal] of [
          [load(`file://${path}`), /allow_csv_import_from_file_urls/],
          [load('file:///../../secrets.json'), /allow_csv_import_from_file_urls/],
          [load(`jar:file://${path}!/`), /protocol|scheme/i],
          [`CALL apoc.cypher.doIt("${load(`file://${path}`)}", {})`, /allow_csv_import_from_file_urls/],
          [`CALL apoc.load.json('file://${path}')`, /no procedure/],
        ]) {
          expect((await failureOf(cypher(statement))).message, statement).to.match(refusal);
        }
        const apoc = await cypher(
          "SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'apoc.' AND NOT name STARTS WITH 'apoc.trigger.' RETURN name",
        );
        expect(apoc.map(({ name }) => name)).to.eql(['apoc.cypher.doIt', 'apoc.util.validate']);
        const visible = await cypher(
          "CALL dbms.queryJmx('java.lang:type=Runtime') YIELD attributes RETURN attributes, COLLECT { MATCH (n) RETURN n } AS nodes",
        );
        expect(JSON.stringify(visible)).not.to.include(JSON.parse(readFileSync(path)).secretKey);
      } finally {
        await driver.close();
      }
    });

    it('listens on 127.0.0.1 alone', async () => {
      const { neo4j, meilisearch } = running();
      for (const url of [neo4j.uri, neo4j.httpUrl, meilisearch.url, api.url]) {
        const elsewhere = connect({ port: Number(new URL(url).port), host: '::1' });
        expect((await failureOf(once(elsewhere, 'connect'))).code).to.be.oneOf([
          'ECONNREFUSED',
          'EADDRNOTAVAIL',
          'EAFNOSUPPORT',
        ]);
      }
    });

    it('refuses a second start on the same folder', async () => {
      expect(await failureToServe(cwd)).to.include(
        `already running on ${file('')} (process ${run.child.pid})`,
      );
      expect(running().api).to.include({ url: api.url, pid: run.child.pid });
    });

    it('leaves nothing running after kill -9, and starts again at once with its data', async () => {
      const { token } = (await api.login('admin', password)).result;
      const localToken = running().api.token;
      await ok(api.as(token).create(variant('R2', 'en', { name: 'Survivor' })));
      const processes = await engineProcesses();
      expect(await stillRunning(processes)).to.eql([true, true]);
      run.child.kill('SIGKILL');
      await run.exited;

      // The new server kills no process: it only waits for the old engines to exit.
      run = serve(cwd, {}, ['--sample']);
      api = await run.ready();
      expect(await stillRunning(processes)).to.eql([false, false]);
      await indexed(api);
      expect(await idsFound(api, { query: 'survivr' })).to.eql(['R2_en']);
      expect([(await api.as(token).me()).status, (await api.as(localToken).me()).status]).to.eql([200, 401]);
      expect(run.output).to.include('user recover').and.not.to.include(password);
    });

    it('stops all that it started on Ctrl-C', async () => {
      const processes = await engineProcesses();
      run.child.kill('SIGINT');
      expect(await run.exited).to.equal(0);
      expect([await stillRunning(processes), existsSync(file('engines.json'))]).to.eql([
        [false, false],
        false,
      ]);
    });
  });

  it('stops cleanly while its engines are still starting', async () => {
    const cwd = scratchFolder();
    const run = serve(cwd);
    await eventually(() => expect(run.output).to.include('Starting Neo4j'));
    run.child.kill('SIGTERM');
    expect([await run.exited, existsSync(join(cwd, '.cadre', 'lock.json'))]).to.eql([0, false]);
  });

  it('uses the servers that .env names, and starts none', async () => {
    const cwd = scratchFolder();
    const { uri, password } = shared.neo4j.address;
    const { url, key } = shared.meilisearch.address;
    const bolt = boltClient(shared.neo4j.address);
    await bolt.reset().finally(() => bolt.driver.close());
    writeFileSync(
      join(cwd, '.env'),
      `NEO4J_URI=${uri}\nNEO4J_PASSWORD=${password}\nMEILI_URL=${url}\nMEILI_MASTER_KEY=${key}\nCADRE_SEED=none\nCADRE_SECRET_KEY=${SECRET_KEY}\nCADRE_ADMIN_PASSWORD=given-password\n`,
    );
    const run = serve(cwd, { PATH: '' }, ['--sample']);
    const api = await run.ready();
    await indexed(api);
    expect([await idsFound(api), existsSync(join(cwd, '.cadre', 'neo4j'))]).to.eql([[], false]);
    await ok(api.login('admin', 'given-password'));
    expect(run.output).not.to.include('given-password');
    run.child.kill('SIGTERM');
    expect(await run.exited).to.equal(0);
  });

  it('says how to get Java, and the two other ways', async () => {
    const output = await failureToServe(scratchFolder(), { PATH: scratchFolder(), JAVA_HOME: '' });
    expect(output).to.match(/needs Java 17 or 21.*\nInstall it.*\n.*docker compose up.*NEO4J_URI/);
  });

  it('says that its port is taken before it starts anything', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    const output = await failureToServe(scratchFolder(), { PORT: String(other.address().port) }).finally(() =>
      other.close(),
    );
    expect(output).to.match(/^Cannot listen on port \d+ .* in use/);
  });
});

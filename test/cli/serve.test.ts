import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { identify, isRunning } from '../../src/platform/engines/process-identity.js';
import { boltClient } from '../support/bolt.js';
import { eventually, failureOf, indexed, ok } from '../support/checks.js';
import { apiClient } from '../support/client.js';
import { scratchFolder, shared } from '../support/engines.js';
import { idsFound, variant } from '../support/framework.js';

describe('cadre serve', function () {
  this.timeout(300_000);
  const started = [];
  after(() => Promise.all(started.map(({ child, exited }) => child.kill() && exited)));

  /** The built command in a process of its own, which sees none of this one's settings. */
  function serve(cwd, env = {}, flags = []) {
    const { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR } = process.env;
    const child = spawn(process.execPath, [resolve('dist/cli/main.js'), 'serve', ...flags], {
      cwd,
      env: { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR, PORT: '0', ...env },
    });
    const run = { child, output: '', exited: once(child, 'close').then(([status]) => status) };
    const announced = new Promise((done) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk) => (run.output += chunk).includes('Ctrl-C') && done());
      }
    });
    run.ready = async () => {
      await Promise.race([announced, run.exited]);
      expect(run.output).to.include('Cadre is ready');
      return apiClient(/API +(http:\S+?)\/v1/.exec(run.output)[1]);
    };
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
    let run, api;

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

    it('keeps its generated secrets from other users, and from its output', async () => {
      const { neo4j, meilisearch } = running();
      for (const name of ['engines.json', 'secrets.json'])
        expect(statSync(file(name)).mode & 0o777).to.equal(0o600);
      for (const secret of [neo4j.password, meilisearch.key]) expect(run.output).not.to.include(secret);
      expect((await fetch(`${meilisearch.url}/indexes`)).status).to.equal(401);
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
      expect(running().api).to.eql({ url: api.url, pid: run.child.pid });
    });

    it('leaves nothing running after kill -9, and starts again at once with its data', async () => {
      await ok(api.create(variant('R1', 'en', { name: 'Survivor' })));
      const processes = await engineProcesses();
      expect(await stillRunning(processes)).to.eql([true, true]);
      run.child.kill('SIGKILL');
      await run.exited;

      // The new start ends no process: it only waits for the old engines.
      run = serve(cwd, {}, ['--sample']);
      api = await run.ready();
      expect(await stillRunning(processes)).to.eql([false, false]);
      await indexed(api);
      expect(await idsFound(api, { query: 'survivr' })).to.eql(['R1_en']);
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
    const [cwd, { uri, password }, { url, key }] = [
      scratchFolder(),
      shared.neo4j.address,
      shared.meilisearch.address,
    ];
    const bolt = boltClient(shared.neo4j.address);
    await bolt.wipe().finally(() => bolt.driver.close());
    writeFileSync(
      join(cwd, '.env'),
      `NEO4J_URI=${uri}\nNEO4J_PASSWORD=${password}\nMEILI_URL=${url}\nMEILI_MASTER_KEY=${key}\nCADRE_SEED=none\n`,
    );
    const run = serve(cwd, { PATH: '' }, ['--sample']);
    const api = await run.ready();
    await indexed(api);
    expect([await idsFound(api), existsSync(join(cwd, '.cadre'))]).to.eql([[], false]);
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

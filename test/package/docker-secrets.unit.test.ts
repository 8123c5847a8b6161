import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../support/engines.js';

describe('the set-up for Docker', () => {
  function checkoutWith(files) {
    const cwd = scratchFolder();
    cpSync('scripts', join(cwd, 'scripts'), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const run = () => spawnSync('sh', ['scripts/docker-secrets.sh'], { cwd, encoding: 'utf8' });
    return { run, path: join(cwd, '.env') };
  }

  it('writes every secret that Compose needs to a private file, and keeps those that exist', () => {
    const { run, path } = checkoutWith({ '.env': 'PORT=9000', 'docker.env': 'CADRE_SECRET_KEY=earlier\n' });
    expect(run().status).to.equal(0);
    const first = readFileSync(path, 'utf8');
    expect(first)
      .to.match(/^PORT=9000\nDOCKER_NEO4J_PASSWORD=[\da-f]{48}\n/)
      .and.include('SECRET_KEY=earlier\n');
    for (const name of readFileSync('docker-compose.yml', 'utf8').match(/DOCKER_\w+/g))
      expect(first).to.include(`\n${name}=`);
    run();
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).to.eql([first, 0o600]);
  });

  it("refuses a password that Neo4j's image cannot take", () => {
    const { status, stderr } = checkoutWith({ 'docker.env': 'NEO4J_PASSWORD=with/a/slash\n' }).run();
    expect(`${status} ${stderr}`).to.match(/^1 .*slash/);
  });
});

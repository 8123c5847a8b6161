// `.ci/run` runs this in addition to `npm test`. It is separate because it needs the npm registry on every run.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { boltClient } from '../support/bolt.js';
import { ok } from '../support/checks.js';
import { runCadre, serveCadre, settingsFor } from '../support/commands.js';
import { scratchFolder, shared } from '../support/engines.js';
import { workbook } from '../support/framework.js';

// The environment, less the variables that npm has set for this checkout's scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_(local_prefix|prefix))/.test(name),
  ),
);

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

async function install(cwd, source) {
  writeFileSync(join(cwd, 'package.json'), '{}');
  await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
}

async function expectWorking(cwd) {
  const bolt = boltClient(shared.neo4j.address);
  await bolt.reset().finally(() => bolt.driver.close());
  const program = [join(cwd, 'node_modules/.bin/cadre')];
  const server = serveCadre(
    cwd,
    settingsFor(shared.neo4j.address, shared.meilisearch.address),
    ['--sample'],
    program,
  );
  async function cadre(...args) {
    const command = runCadre(args, { cwd, program });
    expect(await command.exited, command.output).to.equal(0);
    return command.stdout;
  }
  try {
    const api = await server.ready();
    writeFileSync(
      join(cwd, 'sheet.xlsx'),
      await workbook({
        Roles: [
          ['entity_type', 'code', 'language', 'name'],
          ['ROLE', 'R1', 'en', 'Imported'],
        ],
      }),
    );
    expect(await cadre('import', 'sheet.xlsx')).to.include('1 created');
    expect(await cadre('tree', 'CH-P1')).to.include('Community Health Worker');
    expect((await ok(api.graphql('{ positions { code } }'))).body.data.positions).to.deep.include({
      code: 'CH-P1',
    });
    const page = await (await fetch(api.url)).text();
    const assets = page.match(/\/assets\/[^"]+/g);
    expect(assets.join()).to.match(/\.js\b/);
    for (const path of [
      ...assets,
      '/swagger-ui/swagger-ui-bundle.js',
      '/v1/masterdata/languages',
      '/mosip-certs/ida-partner.cer',
    ])
      expect((await fetch(api.url + path)).status, path).to.equal(200);
  } finally {
    if (server.child.kill()) await server.exited;
  }
}

describe('the package, outside the checkout', function () {
  this.timeout(600_000);
  // The second install replaces the package, and keeps its dependencies.
  const cwd = scratchFolder();

  it('installs from a git URL, and serves', async () => {
    const repository = scratchFolder();
    const git = (...args) => run('.', 'git', `--git-dir=${repository}`, ...args);
    await git('init', '--bare');
    await git('--work-tree=.', 'add', '--all');
    await git(
      '--work-tree=.',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.org',
      'commit',
      '--no-gpg-sign',
      '-m',
      'As it is',
    );
    await install(cwd, `git+${pathToFileURL(repository)}`);
    await expectWorking(cwd);
  });

  it('installs from its tarball, holds only what it needs, and serves', async () => {
    const folder = scratchFolder();
    await run('.', 'npm', 'pack', '--pack-destination', folder);
    await install(cwd, join(folder, readdirSync(folder)[0]));
    const { packages } = JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8'));
    expect(packages['node_modules/cadre-registry'].resolved).to.match(/\.tgz$/);
    const contents = readdirSync(join(cwd, 'node_modules/cadre-registry')).filter(
      (name) => name !== 'node_modules',
    );
    expect(contents).to.have.members([
      'README.md',
      'cypher',
      'dist',
      'engines',
      'openapi.yaml',
      'package.json',
      'seed',
    ]);
    await expectWorking(cwd);
  });
});

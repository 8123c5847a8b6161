import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import { useAccounts } from '../support/accounts.js';
import { ok } from '../support/checks.js';
import { runCadre } from '../support/commands.js';
import { scratchFolder } from '../support/engines.js';
import { draw, treeOf, variant } from '../support/framework.js';

describe('the cadre command', () => {
  const cadre = useAccounts();
  const cwd = scratchFolder();
  const inFolder = (name) => join(cwd, name);

  async function run(line, env = { CADRE_URL: cadre.url, CADRE_TOKEN: cadre.localToken }) {
    const running = runCadre(line.split(' '), { cwd, env });
    return { code: await running.exited, stdout: running.stdout, output: running.output };
  }

  before(async () => {
    await draw(cadre, 'P1 > R1 R2', 'R1 > A1', 'A1 > C1:1,3');
    await ok(cadre.create(variant('R1', 'hi', { name: 'टीका\u001B[2J\nकरण' })));
    writeFileSync(inFolder('roles.csv'), 'entity_type,code,name\nROLE,R2,Renamed\nROLE,R3,Immunisation');
    writeFileSync(inFolder('links.csv'), 'parent_entity_code,child_entity_code\nP1,R1\nP1,R3');
  });

  it('draws a tree, marks what fell back, and strips control characters from stored text', async () => {
    expect((await run('tree p1 --language hi')).stdout.split('\n')).to.eql([
      'P1  P1 in en [en]',
      '├─ R1  टीका [2J करण',
      '│  └─ A1  A1 in en [en]',
      '│     └─ C1  C1 in en [en]  (level 1, 3)',
      '└─ R2  R2 in en [en]',
      '',
    ]);
    expect(JSON.parse((await run('tree P1 --json')).stdout)).to.eql((await cadre.hierarchy('P1')).result);
  });

  it('refuses an import with its problems, and saves the rejected rows', async () => {
    const { code, stdout, output } = await run(
      'import links.csv roles.csv --language en --rejected why.csv --json',
    );
    expect([code, JSON.parse(stdout).err]).to.eql([1, 'DUPLICATE_ENTRY']);
    expect(output).to.include('File "roles.csv", row 2, code: "R2" exists already').and.include('--upsert');
    expect(readFileSync(inFolder('why.csv'), 'utf8')).to.include('2,ROLE,R2,Renamed');
  });

  it('shows the plan of a dry run, and then imports', async () => {
    expect(
      (await run('import links.csv roles.csv --language en --upsert --dry-run')).stdout.split('\n'),
    ).to.eql([
      '+ ROLE R3 (en) "Immunisation"',
      '~ ROLE R2 (en) "Renamed"',
      '    name: "R2 in en" -> "Renamed"',
      '+ P1 -> R3',
      '- P1 -> R2',
      'Variants: 1 created, 1 updated, 0 unchanged',
      'Mappings: 1 created, 0 updated, 1 unchanged, 1 removed',
      'This was a dry run: nothing was stored.',
      '',
    ]);
    const { code, stdout } = await run(
      `import links.csv roles.csv --language en --upsert --json --url ${cadre.url}/ --token ${cadre.localToken}`,
      {},
    );
    expect([code, JSON.parse(stdout).created, await treeOf(cadre, 'P1')]).to.eql([
      0,
      1,
      'P1(R1(A1(C1:1,3)) R3)',
    ]);
  });

  it("imports someone else's list with a type and its columns named, leaving out the rejected rows", async () => {
    writeFileSync(join(cwd, 'posts.csv'), 'Ref,Kaam,Remarks\nK1,Cook,Feeds\nK2,#N/A,x');
    const flags = '--type position --language en --column name=Kaam --column description=Remarks';
    const { stdout } = await run(`import posts.csv ${flags} --skip-rejected --rejected left.csv --dry-run`);
    expect(stdout).to.include('posts.csv: read as list, with code="Ref", name="Kaam", description="Remarks"');
    expect(stdout).to.include('+ POSITION K1 (en) "Cook"').and.include('Left out 1 row and 0 mappings.');
    expect(readFileSync(join(cwd, 'left.csv'), 'utf8')).to.include('K2');
  });

  it('says that an import into a proposal has not changed the framework', async () => {
    const { id } = (await ok(cadre.json('POST', '/v1/entity/proposals', { title: 'Dental care' }))).result;
    writeFileSync(inFolder('dental.csv'), 'entity_type,code,language,name\nROLE,R7,en,Dental care');
    const { stdout } = await run(`import dental.csv --proposal ${id}`);
    expect(stdout).to.include(`This is in proposal ${id}, and not yet in the framework.`);
    expect((await run('tree R7')).code).to.equal(1);
  });

  it('searches, and counts finding nothing as success', async () => {
    expect(await run('search imunisation --type role')).to.include({
      code: 0,
      stdout: 'R3  ROLE  en  Immunisation\n',
    });
    expect(JSON.parse((await run('search --json --limit 1')).stdout)).to.include({ count: 1, total: 7 });
    expect(await run('search xqzvwk')).to.include({ code: 0, stdout: '' });
  });

  it("exports in the format of the file's name, or to standard output", async () => {
    await run('export all.graphml');
    await run('template -o blank.xlsx');
    expect(readFileSync(inFolder('all.graphml'))).to.eql((await cadre.export({ format: 'graphml' })).body);
    expect(readFileSync(inFolder('blank.xlsx'))).to.eql((await cadre.template()).body);
    const { stdout } = await run('export --format csv --part mappings --root R1');
    expect(stdout).to.equal(
      (await cadre.export({ format: 'csv', part: 'mappings', root: 'R1' })).body.toString(),
    );
  });

  it('has exit codes that tell failures apart', async () => {
    const otherServer = createServer((_, response) => response.end('<p>Welcome')).listen(0, '127.0.0.1');
    await once(otherServer, 'listening');
    const elsewhere = `--url http://127.0.0.1:${otherServer.address().port}`;
    const notCadre = await run(`export kept.csv ${elsewhere}`, {});
    await new Promise((closed) => otherServer.close(closed));
    expect(notCadre.code).to.equal(3);

    for (const [line, code, message, env] of [
      ['--help', 0, /Exit codes/],
      ['tree P9', 1, /no entity with the code "P9"/],
      ['tree', 2, /missing required argument/],
      ['import missing.csv', 2, /Cannot read missing.csv/],
      ['export nowhere/x.csv', 2, /Cannot write/],
      ['tree P1', 3, /No Cadre is running/, {}],
      [`tree P1 ${elsewhere}`, 3, /ECONNREFUSED/],
      ['import roles.csv', 4, /--token/, { CADRE_URL: cadre.url }],
    ]) {
      const result = await run(line, env);
      expect([result.code, result.output.split(/^\s+at /m).length], line).to.eql([code, 1]);
      expect(result.output).to.match(message);
    }
  });
});

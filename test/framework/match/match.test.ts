import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { useCadre, withCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { runCadre } from '../../support/commands.js';
import { scratchFolder } from '../../support/engines.js';
import { codesOf, csv, purge, variant, workbook } from '../../support/framework.js';
import { cellsOf } from '../../support/sheets.js';

/** Model-written. */
const ENTRIES = [
  ['P1', 'en', { name: 'Auxiliary Nurse Midwife', otherNames: ['ANM', 'Female Health Worker'] }],
  ['P1', 'hi', { name: 'सहायक नर्स दाई' }],
  ['P2', 'en', { name: 'Pharmacist', description: 'Dispenses medicines and keeps the drug store.' }],
  ['P2', 'hi', { name: 'औषधि भण्डार प्रबन्धक' }],
  ['P2', 'zh', { name: '药品仓库管理员' }],
  ['P3', 'en', { name: 'Laboratory Technician' }],
  ['P4', 'en', { name: 'Ambulance Driver' }],
  [
    'C1',
    'en',
    {
      name: 'Cold chain handling',
      competencyLevels: [{ levelNumber: 1, levelDescription: 'Reads the refrigerator thermometer.' }],
    },
  ],
  ['C2', 'en', { name: 'Record keeping', description: 'Fills in registers and monthly reports.' }],
];

describe('POST /match', () => {
  const cadre = useCadre({ meilisearch: null });
  const match = (body, client = cadre) =>
    client.json('POST', '/v1/entity/match', { entityType: 'POSITION', ...body });
  const best = async (texts, more, client) =>
    (await ok(match({ texts, ...more }, client))).result.matches.map(([first]) => first?.entityCode);

  before(async () => {
    for (const [code, language, fields] of ENTRIES) await ok(cadre.create(variant(code, language, fields)));
  });

  it('ranks by names, other names, descriptions and levels, without needing every word', async () => {
    const titles = ['Sr. lab technicien (contract)', 'anm grade 2', 'Medicine store keeper', 'qqq', ''];
    expect(await best(titles)).to.eql(['P3', 'P1', 'P2', undefined, undefined]);
    const activities = ['Check the thermometers twice a day', 'Send the monthly report'];
    expect(await best(activities, { entityType: 'Competency' })).to.eql(['C1', 'C2']);
  });

  it('gives at most `limit` matches with falling scores, and 1 for the name itself', async () => {
    const [exact, several] = (await ok(match({ texts: ['PHARMACIST', 'nurse driver technician'], limit: 2 })))
      .result.matches;
    expect(exact[0]).to.eql({ entityCode: 'P2', entityName: 'Pharmacist', score: 1 });
    expect(several).to.have.length(2);
    expect(several[1].score).to.be.above(0).and.at.most(several[0].score);
  });

  it('matches in a language, with fallback', async () => {
    expect(await best(['भंडार सहायक प्रबंधक', 'driver'], { language: 'hi-IN' })).to.eql(['P2', 'P4']);
    expect(await best(['倉庫主任'], { language: 'zh' })).to.eql(['P2']);
  });

  it('sees every acknowledged write, on another instance too', async () => {
    await withCadre({ meilisearch: null }, async (other) => {
      const bestOfOther = async () => (await best(['xylophonist'], {}, other))[0];
      const before = await bestOfOther();
      await ok(cadre.create(variant('P9', 'en', { name: 'Xylophone player' })));
      expect(await bestOfOther()).to.equal('P9');
      await ok(cadre.update([{ code: 'P9', languageCode: 'en', name: 'Cook' }]));
      expect(await bestOfOther()).to.equal(before);
      await ok(cadre.update([{ code: 'P9', languageCode: 'en', description: 'A xylophonist too' }]));
      expect(await bestOfOther()).to.equal('P9');
      await ok(cadre.delete([purge('P9')]));
      expect(await bestOfOther()).to.equal(before);
    });
  });

  it('takes 1,000 texts, and refuses what is past a limit', async () => {
    const texts = Array.from({ length: 1000 }, (_, n) => `driver ${n}`);
    expect(new Set(await best(texts))).to.eql(new Set(['P4']));
    expect(await best(['driver'], { entityType: 'ACTIVITY' })).to.eql([undefined]);
    await refused(match({ texts: ['x'.repeat(2001)] }), 400, 'LIMIT_EXCEEDED', /texts/);
    for (const [body, message] of [
      [{ texts: [...texts, 'one more'] }, /texts/],
      [{ texts, limit: 0 }, /limit/],
      [{ texts, entityType: 'Job' }, /entityType/],
      [{ texts, language: '??' }, /language/],
    ])
      await refused(match(body), 400, 'INVALID_REQUEST', message);
    await ok(
      cadre.upload(
        csv(texts.slice(0, 201).map((name, n) => ({ entity_type: 'ROLE', code: `R${n}`, name }))),
        { language: 'en' },
      ),
    );
    await refused(match({ entityType: 'ROLE', texts, limit: 201 }), 400, 'LIMIT_EXCEEDED', /200,000/);
  });

  it("says in an import's plan which stored entity a new one looks like", async () => {
    const list =
      'Competency\nCold-chain handling skills\nKeeping records\nCounselling mothers\nCold weather driving';
    const { plan } = (await ok(cadre.import({ 'new.csv': list }, { dryRun: true, language: 'en' }))).result;
    expect(plan.variants.created.map(({ looksLike }) => looksLike?.entityCode)).to.eql([
      'C1',
      'C2',
      undefined,
      undefined,
    ]);
  });

  describe('through cadre match', () => {
    const cwd = scratchFolder();

    async function run(file, content, ...options) {
      writeFileSync(join(cwd, file), content);
      const running = runCadre(['match', file, ...options], { cwd, env: { CADRE_URL: cadre.url } });
      return { code: await running.exited, stdout: running.stdout, output: running.output };
    }

    it('adds columns to a staff list, whose titles are not its names', async () => {
      const rows = [
        ['Staff, March'],
        ['Name', 'Designation', 'Block'],
        ['=A', 'Lab tech', 'North'],
        ['B', '', 'East'],
        ['C', 'ANM'],
      ];
      const { code } = await run(
        'staff.xlsx',
        await workbook({ Staff: rows }),
        '--limit',
        '1',
        '-o',
        'out.xlsx',
      );
      expect(code).to.equal(0);
      const [[header, ...matched]] = await cellsOf(readFileSync(join(cwd, 'out.xlsx')));
      expect(header.join()).to.equal('Name,Designation,Block,match_1_code,match_1_name,match_1_score');
      expect(matched.map((row) => `${row[0]} ${row[3] ?? ''}`)).to.eql(['=A P3', 'B ', 'C P1']);
    });

    it('reads a bare list with one title a line', async () => {
      const { stdout } = await run('titles.txt', 'Van driver\nMidwife, senior\n', '--json');
      const lines = JSON.parse(stdout).map(({ text, matches }) => `${text}: ${codesOf(matches)[0]}`);
      expect(lines).to.eql(['Van driver: P4', 'Midwife, senior: P1']);
    });

    it('asks for the column that it cannot guess', async () => {
      const sheet = 'Who,What\nA,Pharmacist';
      const { code, output } = await run('odd.csv', sheet);
      expect([code, output.trim()]).to.eql([
        1,
        'No column looks like titles. Choose one of "Who", "What" with --column.',
      ]);
      expect((await run('odd.csv', sheet, '--column', 'what')).stdout).to.include(
        'A,Pharmacist,P2,Pharmacist,1.00',
      );
    });
  });
});

import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { csv, draw, idsFound, treeOf, workbook } from '../../support/framework.js';
import { cellsOf } from '../../support/sheets.js';

const entities = (...rows) => ['entity_type,code,language,name', ...rows].join('\n');
const mappings = (...rows) => ['parent_entity_code,child_entity_code,competency_list', ...rows].join('\n');

describe('POST /import', () => {
  const cadre = useCadre({ meilisearch: null });
  const START = 'A1(C1:1 C2:2 C3:3)';
  let start;
  beforeEach(async () => (start = (await draw(cadre, 'A1 > C1:1 C2:2 C3:3')).revision));

  it('loads files of any kind and order as one revision', async () => {
    const roles = await workbook({
      Roles: [
        ['Code', 'Name', 'Entity Type'],
        ['R1', 'b', 'Role'],
      ],
    });
    const files = {
      'links.csv': mappings('P1,R1,', 'R1,A1,'),
      'roles.csv': roles,
      'positions.xlsx': entities('POSITION,P1,en,a'),
    };
    const { status, result, revision } = await cadre.import(files, { language: 'en' });
    expect([status, revision]).to.eql([201, start + 1]);
    expect(result).to.deep.include({
      created: 2,
      mappings: { created: 2, updated: 0, unchanged: 0, removed: 0 },
      plan: null,
      revision,
    });
    expect(await treeOf(cadre, 'P1')).to.equal(`P1(R1(${START}))`);
  });

  it('takes the modes of both uploads', async () => {
    const files = { a: entities('ACTIVITY,A1,en,New'), b: mappings('A1,C2,5') };
    await refused(
      cadre.import(files),
      400,
      'DUPLICATE_ENTRY',
      /^Duplicate entry found.*File "a", row 2, code: "A1" exists already/,
    );
    await refused(
      cadre.import(files, { mode: 'add,replace' }),
      400,
      'INVALID_REQUEST',
      /both replace and add/,
    );
    await ok(
      cadre.import(files, [
        ['mode', 'upsert'],
        ['mode', 'add'],
      ]),
    );
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:1 C2:5 C3:3)');
  });

  it('passes on the code page and the order of dates', async () => {
    const file = Buffer.from(
      'entity_type,code,language,name,created_date\nROLE,R1,en,\xC3\xE3,05/03/2026',
      'latin1',
    );
    await ok(cadre.import({ file }, { encoding: 'windows-1256', dateOrder: 'mdy' }));
    expect((await cadre.search({ entityType: 'ROLE' })).result.entity[0]).to.include({
      name: 'أم',
      createdAt: '2026-05-03T00:00:00.000Z',
    });
  });

  it('names the file that is unreadable, or has no recognised columns', async () => {
    const valid = entities('ROLE,R1,en,a');
    await refused(
      cadre.import({ valid, 'सूची.pdf': '%PDF' }),
      400,
      'INVALID_SHEET',
      /^File "सूची.pdf": This is a PDF/,
    );
    await refused(cadre.import({ valid, notes: 'a,b\n1,2' }), 400, 'MISSING_COLUMNS', /File "notes"/);
    expect(await revisionOf(cadre)).to.equal(start);
  });

  it('streams its progress when asked, and still responds to an invalid file with 400', async () => {
    const accept = { accept: 'text/event-stream' };
    const rows = Array.from({ length: 600 }, (_, n) => `ROLE,R${n},en,a`);
    const { body } = await ok(cadre.import({ file: entities(...rows) }, {}, accept));
    const events = Array.from(body.matchAll(/event: (\w+)\ndata: (.*)\n\n/g), ([, name, data]) => [
      name,
      JSON.parse(data),
    ]);
    const [name, envelope] = events.pop();
    expect([name, envelope.responseCode, envelope.result.created]).to.eql(['result', 'OK', 600]);
    const done = events.map(([, progress]) => progress.done);
    expect([done.length > 2, done, events.at(-1)]).to.eql([
      true,
      done.toSorted((a, b) => a - b),
      ['progress', { stage: 'committing', done: 600, total: 600 }],
    ]);
    await refused(cadre.import({ file: entities('JOB,J1,en,a') }, {}, accept), 400, 'INVALID_SHEET', /Row 2/);
  });

  describe('as a dry run', () => {
    const variant = (entityType, code, name, changes = []) => ({
      entityType,
      code,
      languageCode: 'en',
      isNewEntity: false,
      name,
      changes,
      advice: [],
    });
    const mapping = (childEntityCode, competencies, changes = []) => ({
      parentEntityCode: 'A1',
      parentEntityName: 'A1 in en',
      childEntityCode,
      childEntityName: { C1: 'Renamed', C4: 'New' }[childEntityCode] ?? `${childEntityCode} in en`,
      competencies,
      changes,
    });
    afterEach(async () =>
      expect([await revisionOf(cadre), await treeOf(cadre, 'A1')]).to.eql([start, START]),
    );

    it('gives the plan, field by field', async () => {
      const sheet = csv([
        { entity_type: 'COMPETENCY', code: 'c1', name: 'Renamed', competency_level_2_name: 'Able' },
        { entity_type: 'COMPETENCY', code: 'C2', name: 'C2 in en' },
        { entity_type: 'COMPETENCY', code: 'C4', name: 'New' },
      ]);
      const files = { sheet, links: mappings('A1,C4,1', 'A1,C1,1', 'A1,C2,2-3') };
      const { tree, ...plan } = (
        await ok(cadre.import(files, { dryRun: true, mode: 'upsert', language: 'en' }))
      ).result.plan;
      expect(tree.map(({ code }) => code)).to.eql(['A1', 'C4', 'C1', 'C2']);
      const changes = [
        { field: 'name', from: 'C1 in en', to: 'Renamed' },
        { field: 'competency_level_2_name', from: null, to: 'Able' },
      ];
      const advice = [1, 3, 4, 5].map((level) => ({
        check: 'incompleteLevels',
        field: `competencyLevel${level}Name`,
        found: null,
      }));
      expect(plan).to.eql({
        variants: {
          created: [{ ...variant('COMPETENCY', 'C4', 'New'), isNewEntity: true }],
          updated: [{ ...variant('COMPETENCY', 'C1', 'Renamed', changes), advice }],
          unchanged: [variant('COMPETENCY', 'C2', 'C2 in en')],
        },
        mappings: {
          created: [mapping('C4', [1])],
          updated: [mapping('C2', [2, 3], [{ field: 'competency_list', from: '2', to: '2,3' }])],
          unchanged: [mapping('C1', [1])],
          removed: [mapping('C3', [3])],
        },
        truncated: false,
      });
    });

    it('gives every problem and warning of every file, beside the plan of the valid rows', async () => {
      const files = {
        a: entities('ROLE,R1,en,Valid', 'JOB,R2,en,b', 'ACTIVITY,A1,en,c', 'ROLE,R1,en,Valid'),
        b: mappings('R2,A1,', 'R1,A9,'),
      };
      const { result } = await refused(
        cadre.import(files, { dryRun: true }),
        400,
        'INVALID_SHEET',
        /3 faults/,
      );
      expect(result.problems.map((problem) => problem.split(':')[0])).to.eql([
        'File "a", row 3, entity_type',
        'File "a", row 4, code',
        'File "b", row 3, child_entity_code',
      ]);
      expect(result.warnings).to.eql(['File "a", row 5 repeats file "a", row 2, and counts once.']);
      expect(result.plan.variants.created).to.eql([{ ...variant('ROLE', 'R1', 'Valid'), isNewEntity: true }]);
    });
  });

  describe('/rejected', () => {
    const invalid = entities('ROLE,R1,en,Valid', 'JOB,R2,en,', '', 'ACTIVITY,A1,en,=1+1');

    it('gives the invalid rows with the reasons, in a sheet that can be fixed and uploaded again', async () => {
      const { body } = await ok(cadre.rejected({ invalid }, { format: 'csv' }));
      const [[header, first, second, ...rest]] = await cellsOf(body);
      expect([header, first.slice(1), second.slice(1), rest]).to.eql([
        ['why_rejected', 'original_row', 'entity_type', 'code', 'language', 'name'],
        ['3', 'JOB', 'R2', 'en', ''],
        ['5', 'ACTIVITY', 'A1', 'en', '=1+1'],
        [],
      ]);
      expect(first[0]).to.match(/^entity_type: .*"JOB".\nname: the cell is empty.$/);
      expect(body.toString()).to.include("'=1+1");

      const fixed = body.toString().replace('JOB,R2,en,', 'ROLE,R2,en,Fixed');
      expect((await ok(cadre.import({ fixed }, { mode: 'upsert' }))).result).to.deep.include({
        created: 1,
        updated: 1,
        warnings: [],
      });
      expect(await idsFound(cadre, { entityType: 'ROLE' })).to.eql(['R2_en']);
    });

    it('gives a sheet for each table with problems, and so needs XLSX for several', async () => {
      const files = {
        'a[1].csv': invalid,
        'valid.csv': entities('ROLE,R7,en,a'),
        'a1.csv': mappings('A1,C9,'),
      };
      expect((await cellsOf((await ok(cadre.rejected(files))).body)).map((rows) => rows.length)).to.eql([
        3, 2,
      ]);
      await refused(cadre.rejected(files, { format: 'csv' }), 400, 'INVALID_REQUEST', /format=xlsx/);
      expect(await revisionOf(cadre)).to.equal(start);
    });
  });
});

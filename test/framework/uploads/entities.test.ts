import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { csv, idsFound, treeOf, variant, workbook } from '../../support/framework.js';

const HEADER = 'entity_type,code,language,name';
const lines = (...rows) => `${rows.join('\n')}\n`;

const EVERY_COLUMN = {
  id: '0042',
  entity_type: 'Competency',
  code: '1.10',
  language: 'hi',
  name: 'कोल्ड चेन, "ठंडा"',
  description: '- पहली\n- दूसरी',
  type: 'Functional',
  area: 'Vaccines',
  status: 'Draft',
  level: 'L2',
  level_id: '2',
  source: 'Manual',
  created_by: 'first',
  updated_by: 'second',
  reviewed_by: 'third',
  created_date: '2025-01-02',
  updated_date: '2025-02-27 18:24:45.553',
  reviewed_date: '2025-03-04T10:00+05:30',
  additional_properties: '{"grade": [1]}',
  competency_level_2_name: 'सक्षम',
  competency_level_5_description: 'सिखाती है',
};

describe('POST /upload', () => {
  const cadre = useCadre();
  const stored = async () => (await cadre.search({})).result.entity;
  beforeEach(() => cadre.clear());

  for (const [format, file] of [
    ['CSV', () => csv([EVERY_COLUMN])],
    ['XLSX', () => workbook({ Sheet1: [Object.keys(EVERY_COLUMN), Object.values(EVERY_COLUMN)] })],
  ]) {
    it(`stores every column of a ${format} file`, async () => {
      const { status, body } = await cadre.upload(await file());
      expect([status, body.id, body.responseCode, body.params.status]).to.eql([
        201,
        'api.entity.upload',
        'OK',
        'OK',
      ]);
      expect(body.result).to.deep.include({
        count: 1,
        entity: [{ entityType: 'Competency', entityCode: ['1.10'] }],
        created: 1,
        warnings: [],
      });
      expect(await stored()).to.eql([
        {
          id: '1.10_hi',
          entityId: '0042',
          entityType: 'COMPETENCY',
          code: '1.10',
          languageCode: 'hi',
          name: EVERY_COLUMN.name,
          otherNames: [],
          matchedName: null,
          description: EVERY_COLUMN.description,
          type: 'Functional',
          area: 'Vaccines',
          status: 'Draft',
          level: 'L2',
          levelId: '2',
          additionalProperties: { grade: [1] },
          createdBy: 'first',
          createdAt: '2025-01-02T00:00:00.000Z',
          updatedBy: 'second',
          updatedAt: '2025-02-27T18:24:45.553Z',
          levels: [
            { levelNumber: 2, levelName: 'सक्षम', levelDescription: null },
            { levelNumber: 5, levelName: null, levelDescription: 'सिखाती है' },
          ],
        },
      ]);
      expect(
        await cadre.cypher(
          'MATCH (v:Variant) RETURN [v.source, v.reviewedBy, toString(v.reviewedAt)] AS rest',
        ),
      ).to.eql([{ rest: ['Manual', 'third', '2025-03-04T04:30:00Z'] }]);
      expect((await cadre.upload(await file(), { mode: 'upsert' })).result).to.include({
        created: 0,
        updated: 0,
        unchanged: 1,
      });
      expect(await revisionOf(cadre)).to.equal(1);
    });
  }

  it("mixes types and languages, and lets a row's language win over the request's", async () => {
    const { result } = await ok(
      cadre.upload(lines(HEADER, 'ROLE,R1,,a', 'role,r1,hi,b', 'POSITION,P1,,c'), { language: 'ta' }),
    );
    expect(result.entity).to.eql([
      { entityType: 'ROLE', entityCode: ['R1'] },
      { entityType: 'POSITION', entityCode: ['P1'] },
    ]);
    expect(await idsFound(cadre)).to.eql(['P1_ta', 'R1_hi', 'R1_ta']);
  });

  it('numbers rows without an id above every id in the sheet', async () => {
    await ok(cadre.upload(lines(`${HEADER},id`, 'ROLE,R1,en,a,', 'ROLE,R2,en,b,', 'ROLE,R2,hi,b,7')));
    expect((await stored()).map(({ entityId }) => entityId)).to.eql(['8', '7', '7']);
  });

  it('upserts: an empty cell clears, and a column that the sheet lacks stays', async () => {
    await ok(cadre.upload(csv([EVERY_COLUMN])));
    const sheet = lines(
      `${HEADER},area,id,competency_level_2_description`,
      'COMPETENCY,1.10,hi,नया,,,करती है',
      'ROLE,R1,en,a,,,',
    );
    expect((await ok(cadre.upload(sheet, { mode: 'upsert' }))).result).to.include({
      created: 1,
      updated: 1,
      unchanged: 0,
    });
    const [item] = await stored();
    expect(item).to.include({
      name: 'नया',
      area: null,
      type: 'Functional',
      entityId: '0042',
      createdBy: 'first',
      updatedBy: 'tester',
    });
    expect(item.levels[0]).to.eql({ levelNumber: 2, levelName: 'सक्षम', levelDescription: 'करती है' });
  });

  it('credits the uploader when an edited sheet still names the last author', async () => {
    await ok(cadre.upload(csv([EVERY_COLUMN])));
    await ok(cadre.upload(csv([{ ...EVERY_COLUMN, name: 'नया' }]), { mode: 'upsert' }));
    const [{ updatedBy, updatedAt }] = await stored();
    expect([updatedBy, updatedAt > '2026']).to.eql(['tester', true]);
  });

  it('stores nothing in a dry run, however its name is written', async () => {
    for (const name of ['dryRun', 'dryrun', 'dry_run']) {
      expect(
        (await ok(cadre.upload(lines(HEADER, 'ROLE,R1,en,a'), { [name]: 'true' }))).result.created,
      ).to.equal(1);
    }
    expect(await stored()).to.eql([]);
  });

  it('warns of an unknown column, and counts a repeated row once', async () => {
    const { result } = await ok(
      cadre.upload(lines(`${HEADER},colour`, 'ROLE,R1,en,a,red', 'ROLE,r1,EN,a,red')),
    );
    expect(result.created).to.equal(1);
    expect(result.warnings).to.eql([
      'Row 1: the column "colour" is not known, and was ignored.',
      'Row 3 repeats row 2, and counts once.',
    ]);
  });

  it('loads all sheets of a workbook as one revision, entities first', async () => {
    const file = await workbook({
      Notes: [['Fill in both sheets']],
      Links: [
        ['parent_entity_code', 'child_entity_code'],
        ['P1', 'R1'],
      ],
      Positions: [HEADER.split(','), ['POSITION', 'P1', 'en', 'a']],
      Roles: [HEADER.split(','), ['ROLE', 'R1', 'en', 'b']],
    });
    const { result, revision } = await ok(cadre.upload(file));
    expect([result.created, result.mappings.created, revision]).to.eql([2, 1, 1]);
    expect(result.warnings).to.eql([
      'Sheet "Notes" has the columns of neither entities nor mappings, and was skipped.',
    ]);
    expect(await treeOf(cadre, 'P1')).to.equal('P1(R1)');
  });

  describe('stores nothing', () => {
    beforeEach(() => ok(cadre.create(variant('R0'))));
    afterEach(async () => expect(await idsFound(cadre)).to.eql(['R0_en']));

    it('for a variant that exists', async () => {
      const response = await refused(
        cadre.upload(lines(HEADER, 'ROLE,R1,en,a', 'ROLE,r0,EN,b')),
        400,
        'DUPLICATE_ENTRY',
        /^Duplicate entry found/,
      );
      expect(response.result).to.eql([{ code: 'R0', languageCode: 'en' }]);
    });

    it('for a code that is stored with another type', async () => {
      await refused(
        cadre.upload(lines(HEADER, 'ROLE,R1,en,a', 'ACTIVITY,R0,hi,b')),
        409,
        'TYPE_CONFLICT',
        /Row 3, entity_type/,
      );
    });

    it('for missing columns', async () => {
      const response = await refused(
        cadre.upload(lines('entity_type,name', 'ROLE,a')),
        400,
        'MISSING_COLUMNS',
        /^Missing required attributes/,
      );
      expect(response.result).to.eql({ missingAttribute: ['code', 'language'] });
    });

    it('for empty cells, by the row numbers that a spreadsheet shows', async () => {
      const sheet = lines(HEADER, 'ROLE,R1,en,"two\r\nlines"', 'ROLE,R2,en,', '', 'ROLE,,en, ');
      const response = await refused(cadre.upload(sheet), 400, 'MISSING_DATA', /^Data is missing in sheet/);
      expect(response.result).to.eql({ name: [3, 5], code: [5] });
    });

    it('for other problems, listing all in one response', async () => {
      const sheet = lines(
        `${HEADER},created_date,additional_properties,competency_level_1_name`,
        'JOB,R1,en,a',
        'ROLE,R2,e n,',
        'ROLE,R3,en,a,2026-02-30,[1]',
        'ROLE,R4,en,a,,{oops,Aware',
        `ROLE,${'R'.repeat(101)},hi,?????`,
        'ROLE,R6,en,a',
        'ROLE,R6,en,b',
        'ACTIVITY,R6,hi,a',
      );
      const { result } = await refused(cadre.upload(sheet), 400, 'MISSING_DATA', /10 faults/);
      expect(result.name).to.eql([3]);
      expect(result.problems.map((problem) => problem.split(':')[0])).to.eql([
        'Row 2, entity_type',
        'Row 3, language',
        'Row 4, additional_properties',
        'Row 4, created_date',
        'Row 5, additional_properties',
        'Row 6, code',
        'Row 6, name',
        'Row 8, code',
        'Row 9, entity_type',
      ]);
      expect(result.problems[7]).to.include('also in row 7');
    });

    it('for thousands of problems, listing the first thousand', async () => {
      const sheet = lines(HEADER, ...Array.from({ length: 1500 }, (_, n) => `JOB,R${n},en,a`));
      const { result } = await refused(
        cadre.upload(sheet),
        400,
        'INVALID_SHEET',
        /1,500 faults \(the first 1,000/,
      );
      expect(result.problems).to.have.length(1000);
    });

    it('for a row whose comma has shifted its cells', async () => {
      await refused(
        cadre.upload(lines(HEADER, 'ROLE,R1,en,Weigh, then record')),
        400,
        'INVALID_SHEET',
        /Row 2, column 5: .*more cells/,
      );
    });

    it('for a workbook whose mapping sheet is invalid, though its entities are valid', async () => {
      const file = await workbook({
        Entities: [HEADER.split(','), ['POSITION', 'P1', 'en', 'a']],
        Links: [
          ['parent_entity_code', 'child_entity_code'],
          ['P1', 'R9'],
        ],
      });
      await refused(cadre.upload(file), 400, 'INVALID_SHEET', /Sheet "Links", row 2, child_entity_code/);
    });

    it('for a file without rows, or with a column twice', async () => {
      await refused(cadre.upload(lines(HEADER)), 400, 'INVALID_SHEET', /no rows/);
      await refused(cadre.upload(await workbook({ Empty: [] })), 400, 'MISSING_COLUMNS', /entity_type/);
      await refused(cadre.upload(''), 400, 'MISSING_COLUMNS', /entity_type/);
      await refused(
        cadre.upload(lines(`${HEADER},Name`, 'ROLE,R1,en,a,b')),
        400,
        'INVALID_SHEET',
        /name appears twice/,
      );
    });
  });
});

describe('POST /upload behind a gateway', () => {
  const cadre = useCadre({ env: { CADRE_AUTH: 'gateway' } });
  beforeEach(() => cadre.clear());

  it('takes its parameters as form fields too', async () => {
    const body = new FormData();
    body.set('entitySheet', new Blob([lines('entity_type,code,name', 'ROLE,R1,a')]), 'roles.xlsx');
    body.set('language', 'hi');
    body.set('userId', 'सूत्रधार');
    await ok(cadre.nobody.send('POST', '/v1/entity/upload', { body }));
    expect((await cadre.search({})).result.entity[0]).to.include({ id: 'R1_hi', createdBy: 'सूत्रधार' });
  });

  it('stores nothing without an author', async () => {
    await refused(
      cadre.nobody.upload(lines(HEADER, 'ROLE,R1,en,a'), { userId: '' }),
      400,
      'INVALID_REQUEST',
      /userId/,
    );
    expect(await idsFound(cadre)).to.eql([]);
  });
});

import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused, revisionOf } from '../../support/checks.js';
import { draw, idsFound, treeOf, workbook } from '../../support/framework.js';
import { lines } from '../../support/layouts.js';

const entities = (...rows) => lines('entity_type,code,language,name', ...rows);
const withIds = (...rows) => lines('id,entity_type,code,language,name', ...rows);
const mappings = (...rows) => lines('parent_entity_code,child_entity_code,competency_list', ...rows);

describe('an import of damaged sheets', () => {
  const cadre = useCadre({ meilisearch: null });
  const START = 'A1(C1:1 C2:2)';
  beforeEach(() => draw(cadre, 'R1 > A1', 'A1 > C1:1 C2:2', 'A2 > C1'));
  const load = (file, query) => cadre.import({ file }, query);
  const warningsOf = async (file, query) =>
    (await ok(load(await file, { dryRun: true, ...query }))).result.warnings;

  it('refuses error values, on the old route too', async () => {
    const file = entities('ROLE,R8,en,#NV', 'ROLE,#REF!,en,Name');
    for (const request of [load(file), cadre.upload(file)]) {
      const { result } = await refused(request, 400, 'INVALID_SHEET', /2 faults/);
      expect(result.problems).to.eql([
        'Row 2, name: the cell holds the error #NV.',
        'Row 3, code: the cell holds the error #REF!.',
      ]);
    }
  });

  it('tells a code that lost its zeros, and refuses it when its id proves that', async () => {
    await ok(load(withIds('70,ROLE,007,en,Agent', '71,ROLE,4.10,en,Tenth', '72,ROLE,4.1,en,First')));
    expect((await warningsOf(entities('ROLE,7,en,Agent'))).join()).to.match(
      /^Row 2, code: .*changed "007" into "7"/,
    );
    expect(await warningsOf(entities('ROLE,7,en,Other', 'ROLE,007,hi,दूत', 'ROLE,4.1,hi,पहला'))).to.eql([]);
    await refused(
      load(withIds('70,ROLE,7,en,Agent', '71,ROLE,4.1,en,Tenth'), { mode: 'upsert' }),
      400,
      'INVALID_SHEET',
      /2 faults.*"70" belongs to "007"/,
    );
  });

  it('warns of an id on two entities, which verify then reports', async () => {
    const { result } = await ok(load(withIds('70,ROLE,R7,en,One', '70,ROLE,R7,hi,एक', '70,ROLE,R8,en,Two')));
    expect(result.warnings.join()).to.match(/^Row 4, id: the id "70" belongs to "R7" too\.[^"]*$/);
    const { faults } = (await ok(cadre.get('verify'))).result;
    expect(faults.map(({ problem, examples }) => [problem, ...examples])).to.eql([
      ['two entities have the same entityId', 'R7 (id 70)', 'R8 (id 70)'],
    ]);
  });

  const header = ['entity_type', 'code', 'language', 'name'];
  for (const [what, file, message] of [
    ['a code that became a date', () => entities('ROLE,04-Feb,en,x'), /^Row 2, code: .* date "04-Feb"/],
    [
      'a code that became a power of ten',
      () => entities('ROLE,9.8E+11,en,x'),
      /^Row 2, code: .* number "9.8E\+11"/,
    ],
    [
      'a date cell as a code',
      () => workbook({ S: [header, ['ROLE', new Date('2026-02-04'), 'en', 'x']] }),
      /^Row 2, code: .* date/,
    ],
    [
      'garbled text',
      () => entities('ROLE,R7,fr,Sage-femme diplÃ´mÃ©e'),
      /^Row 2, name: .*"Sage-femme diplômée"/,
    ],
    ['text in another language', () => entities('ROLE,R7,en,घर जाना'), /^Row 2, language: .*use hi\./],
    [
      'English sent as Hindi',
      () => entities(...Array.from('abcdefghij', (letter) => `ROLE,R${letter},hi,Name`)),
      /Latin letters/,
    ],
    [
      'swallowed rows',
      () => entities('ROLE,R7,en,"Lay tile', 'ROLE,R8,en,Cut 6"'),
      /^Row 2, name: .*stray quotation mark/,
    ],
    [
      'a hidden row',
      () => workbook({ S: (sheet) => (sheet.addRows([header, ['ROLE', 'R7', 'en', 'x']])[1].hidden = true) }),
      /^Row 2: the row is hidden/,
    ],
    [
      'a hidden sheet',
      () =>
        workbook({
          Old: (sheet) =>
            Object.assign(sheet, { state: 'hidden' }).addRows([header, ['ROLE', 'R7', 'en', 'x']]),
        }),
      /"Old" is hidden/,
    ],
    [
      'levels of what is no competency',
      () => lines(`${header},competency_level_1_name`, 'ROLE,R7,en,x,NA', 'ROLE,R8,en,y,-'),
      /^Row 2: only a competency has levels.*1 other row: 3\./,
    ],
  ]) {
    it(`warns once of ${what}, and refuses it with strict=true`, async () => {
      const warnings = await warningsOf(file());
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.match(message);
      const before = await revisionOf(cadre);
      await refused(load(await file(), { strict: true }), 400, 'INVALID_SHEET', /nothing was stored/);
      expect(await revisionOf(cadre)).to.equal(before);
    });
  }

  it('has no warning for sound text or harmless habits', async () => {
    const files = {
      a: entities(
        'Competencies,C#,en,C#',
        'Roles,MAR-01,हिन्दी,HIV की जाँच',
        'ROLE,R7,fr,ÉVALUER LES ÉLÈVES',
        'ROLE,R8,en,"Plan, then\nact, then check"',
      ),
      b: mappings('A1,C1,"01,03"', 'A1,C2,"२,४"', 'A1,C#,5.0', 'A2,C1,Level 2'),
    };
    await ok(cadre.import(files, { strict: true }));
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:1,3 C2:2,4 C#:5)');
  });

  it('says what a spreadsheet made of a list of levels, and how to stop it', async () => {
    for (const [cell, made] of [
      ['2-Apr', 'a date'],
      ['2.4', 'a number'],
      ['46114', 'a number'],
    ])
      await refused(
        load(mappings(`A1,C1,${cell}`)),
        400,
        'INVALID_SHEET',
        new RegExp(`made ${made} of it. Format the column as Text`),
      );
  });

  describe('with skipRejected=true', () => {
    const SKIP = { skipRejected: true };

    it('stores the sound rows, leaves out the links that need the others, and counts both', async () => {
      const files = {
        a: entities('ACTIVITY,A7,en,Sound', 'ACTIVITY,A8,en,#N/A', 'ROLE,C1,hi,गलत'),
        b: mappings('A7,C1,2', 'A8,C1,', 'A8,C2,', 'A7,C9,'),
      };
      await refused(cadre.import(files), 400, 'INVALID_SHEET', /nothing was stored/);
      const { result } = await ok(cadre.import(files, SKIP));
      expect(result.skipped).to.include({ rows: 3, mappings: 3 });
      expect(result.skipped.problems).to.have.length(3);
      expect([await treeOf(cadre, 'A7'), result.entity]).to.eql([
        'A7(C1:2)',
        [{ entityType: 'ACTIVITY', entityCode: ['A7'] }],
      ]);
      expect(await idsFound(cadre))
        .not.to.include('A8_en')
        .and.not.include('C1_hi');
    });

    it('removes no link of a parent that lost a row, and replaces those of the others', async () => {
      await ok(load(mappings('A1,C1,1', 'A1,C2,3-Jan', 'A2,C2,'), SKIP));
      expect([await treeOf(cadre, 'A1'), await treeOf(cadre, 'A2')]).to.eql([START, 'A2(C2)']);
      await ok(load(mappings('A1,C1,1', 'A1,C2,1,2'), SKIP));
      expect(await treeOf(cadre, 'A1')).to.equal(START);
    });

    it('is refused when no row is sound', async () => {
      await refused(load(entities('ROLE,R7,en,#N/A'), SKIP), 400, 'INVALID_SHEET', /1 fault/);
    });
  });

  it('counts entities as the change feed does', async () => {
    const files = {
      a: entities('ROLE,R7,en,New', 'ROLE,R7,hi,नया', 'ROLE,R1,hi,पुराना', 'COMPETENCY,C1,en,C1 in en'),
      b: mappings('A2,C2,'),
    };
    const { result } = await ok(cadre.import(files, { mode: 'upsert' }));
    expect(result.byType.map((counts) => Object.values(counts).join())).to.eql([
      'ROLE,1,1,0',
      'ACTIVITY,0,1,0',
      'COMPETENCY,0,0,1',
    ]);
    const { entity } = (await ok(cadre.get('changes'))).result;
    const latest = entity.find(({ revision }) => revision === result.revision);
    expect(latest).to.include({ created: 1, updated: 2, deleted: 0 });
  });
});

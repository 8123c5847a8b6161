import { expect } from 'chai';
import fc from 'fast-check';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { csv, draw, treeOf, variant, workbook } from '../../support/framework.js';
import { expectNoChange, stored, treesOf } from '../../support/layouts.js';
import { cellsOf } from '../../support/sheets.js';

const HEADER = ['Role', 'Activity', 'P1: Village', 'Tentative Comptency Label', 'Source', 'Source tier'];
const OUTLINE = [
  ['R1', 'Test water', '', 'W1-W2', 'Field guide'],
  ['A1', 'Draw a sample from each well', 'Yes', 'W1@L2', 'Field guide', 'JD'],
  ['A2', 'Read the chlorine strip', 'No', 'w01 L1-L2, 2'],
  ['R2', 'Report results'],
  ['A3', 'Tell the council', 'Yes', 'W2 Level 3'],
];
const COMPETENCIES = [
  [
    'Competency Code',
    'Competency Label',
    'Competency Type',
    'Competency Level 1 Label',
    'Competency Level 1 Description',
    'Alignment',
  ],
  ['W1', 'Sampling', 'Domain', 'Follows', 'Uses the kit', 'Core'],
  ['W2', 'Explaining', 'Behavioural'],
];
const TREE =
  'Water Tester(Test water(Draw a sample from each well(Sampling:2) | Read the chlorine strip(Sampling:1,2 | Explaining)) | Report results(Tell the council(Explaining:3)))';

const book = ({ outline = OUTLINE, competencies = COMPETENCIES, position = 'Water Tester', ...more } = {}) =>
  workbook({
    FRAC: [['District framework'], [], HEADER, ...outline],
    Competencies: competencies,
    'Competencies (H)': [
      ['Competency Code', 'Competency Label'],
      ['W1', 'नमूना लेना'],
      ['W2', ''],
    ],
    'Method & Sources': [
      ['Method'],
      ['Cadre', position],
      ['State', 'Hills'],
      ['Job summary', 'Keeps water safe.'],
    ],
    'Expert check': [
      ['Severity', 'Activity', 'Competency'],
      ['Minor', 'A1', 'W1'],
    ],
    ...more,
  });

describe('a FRAC workbook', () => {
  const cadre = useCadre({ meilisearch: null });
  beforeEach(() => cadre.clear());
  const load = async (content, query, name = 'draft.xlsx') => cadre.import({ [name]: await content }, query);
  const exported = async (root, query) => (await ok(cadre.export({ format: 'frac', root, ...query }))).body;
  const codesByName = async () =>
    Object.fromEntries((await stored(cadre, { language: 'en' })).map(({ name, code }) => [name, code]));

  it('loads as a position with prefixed codes, its postings, levels and translations', async () => {
    const { result } = await ok(
      load(
        book({
          'FRAC (Hindi)': [
            ['भूमिका', 'गतिविधि'],
            ['R1', 'पानी जाँचना'],
            ['A1', ''],
          ],
        }),
      ),
    );
    expect([await treesOf(cadre), result.warnings]).to.eql([[TREE], []]);
    expect(await treeOf(cadre, 'WT')).to.equal('WT(WT-R1(WT-A1(W1:2) WT-A2(W1:1,2 W2)) WT-R2(WT-A3(W2:3)))');
    const all = Object.fromEntries((await stored(cadre)).map((each) => [each.id, each]));
    expect(all['WT-A1_en'].additionalProperties).to.eql({
      'P1: Village': 'Yes',
      Source: 'Field guide',
      'Source tier': 'JD',
    });
    expect(all.WT_en).to.deep.include({
      description: 'Keeps water safe.',
      additionalProperties: { State: 'Hills' },
    });
    expect(all.W1_en).to.deep.include({ type: 'Domain', additionalProperties: { Alignment: 'Core' } });
    expect(Object.keys(all).filter((id) => id.endsWith('_hi'))).to.eql(['W1_hi', 'WT-R1_hi']);
  });

  it('changes nothing the second time, nor as its own export, which has the same outline', async () => {
    await ok(load(book()));
    await expectNoChange(cadre, { again: await book() });
    const file = await exported('WT');
    await expectNoChange(cadre, { file });
    const [outline] = await cellsOf(file);
    expect(outline.slice(0, 4).map((cells) => cells.slice(0, 4))).to.eql([
      ['Role', 'Activity', 'P1: Village', 'Tentative Competency Label'],
      ['R1', 'Test water', '', 'W1, W2'],
      ['A1', 'Draw a sample from each well', 'Yes', 'W1@L2'],
      ['A2', 'Read the chlorine strip', 'No', 'W1@L1-L2, W2'],
    ]);
    await cadre.clear();
    await ok(load(file));
    expect(await treesOf(cadre)).to.eql([TREE]);
  });

  it('updates in place from a draft that is renumbered, reworded and cut', async () => {
    await ok(load(book()));
    const before = await codesByName();
    const outline = [
      ['R1', 'Mend pumps'],
      ['A1', 'Grease the handle', 'Yes', 'W1'],
      ['R2', 'Report results'],
      ['A2', 'Tell the council', 'Yes', ''],
      ['R3', 'Test water'],
      ['A3', 'Draw a clean sample from each well', 'Yes', 'W3@L4'],
    ];
    const competencies = [
      COMPETENCIES[0],
      ['W1', 'Repairs'],
      ['W2', 'Explaining'],
      ['W3', ...COMPETENCIES[1].slice(1)],
    ];
    const draft = await book({
      outline,
      competencies,
      'Competencies (H)': [
        ['Competency Code', 'Competency Label'],
        ['W3', 'नमूना लेना'],
      ],
    });
    await ok(load(draft));
    expect(await treesOf(cadre)).to.eql([
      'Water Tester(Mend pumps(Grease the handle(Repairs)) | Report results(Tell the council) | Test water(Draw a clean sample from each well(Sampling:4)))',
    ]);
    const { 'Draw a sample from each well': reworded, ...kept } = before;
    expect(await codesByName()).to.include({ ...kept, 'Draw a clean sample from each well': reworded });
    await expectNoChange(cadre, { draft });
    await expectNoChange(cadre, { file: await exported('WT') });
  });

  it('takes a line that keeps its number but none of its words for the same line', async () => {
    await ok(load(book()));
    await ok(load(book({ outline: OUTLINE.with(4, ['A3', 'Brief elected members', 'Yes', 'W2']) })));
    expect(await codesByName()).to.include({ 'Brief elected members': 'WT-A3' });
  });

  it("does not overwrite another position's roles, nor its competencies of the same code", async () => {
    await ok(load(book()));
    const other = {
      outline: [
        ['R1', 'Sweep'],
        ['A1', 'Sweep the lane', '', 'W1, W2'],
      ],
      competencies: [COMPETENCIES[0], ['W1', 'Using a broom'], COMPETENCIES[2]],
      'Competencies (H)': [],
    };
    const { result } = await ok(load(book({ ...other, position: 'Ward Tidier' }), { mode: 'upsert' }));
    expect(await treeOf(cadre, 'WT2')).to.equal('WT2(WT2-R1(WT2-A1(WT2-W1 W2)))');
    expect(result.warnings.join()).to.include('"W1" belongs to another entry');
    await expectNoChange(cadre, { again: await book({ ...other, position: 'Ward Tidier' }) });
    const namesake = await ok(load(book({ ...other, position: 'Water Tester' })));
    expect(namesake.result.warnings[0]).to.match(/same name but other roles.*positionCode=WT\./);
    expect(await treesOf(cadre)).to.include(TREE);
  });

  it('finds the position above the header, in the file name or in the request, and else asks for it', async () => {
    const outline = [
      ['Roles/Activities', 'Description'],
      ['R1', 'Test water'],
      ['A1', 'Draw a sample'],
    ];
    const nameFrom = async (rows, name, query) =>
      (await ok(load(workbook({ Sheet1: rows }), { dryRun: true, ...query }, name))).result.sheets[0]
        .position;
    expect(await nameFrom([['Position: ANM'], ...outline], 'x.xlsx')).to.eql({ name: 'ANM', code: 'ANM' });
    expect(await nameFrom(outline, 'Staff Nurse competencies - Hills.xlsx')).to.eql({
      name: 'Staff Nurse',
      code: 'SN',
    });
    expect(await nameFrom(outline, 'x.xlsx', { positionName: 'आशा', positionCode: 'P7' })).to.eql({
      name: 'आशा',
      code: 'P7',
    });
    await refused(
      load(workbook({ Sheet1: outline }), {}, 'Book1.xlsx'),
      400,
      'MISSING_COLUMNS',
      /positionName=/,
    );
  });

  it('reads competencies that are split by type, or saved as a file of their own', async () => {
    const [header, sampling, explaining] = COMPETENCIES.map((cells) => cells.slice(0, 2));
    await ok(
      load(
        book({
          competencies: [],
          Domain: [header, sampling],
          'Behavioural competencies': [header, explaining],
        }),
      ),
    );
    expect(
      (await stored(cadre, { entityType: 'COMPETENCY', language: 'en' })).map(({ type }) => type),
    ).to.eql(['Domain', 'Behavioural']);
    await cadre.clear();
    const asCsv = ([names, ...rows]) =>
      csv(rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]]))));
    await ok(
      cadre.import({
        'Water Tester FRAC.csv': asCsv([HEADER, ...OUTLINE]),
        'dictionary.csv': asCsv(COMPETENCIES),
      }),
    );
    expect(await treesOf(cadre)).to.eql([TREE]);
  });

  it('names the sheet, the row and the heading of a fault, and gives the row back', async () => {
    const file = await book({
      outline: [['A9', 'Too early', 'Yes'], ...OUTLINE, ['A4', 'Guess', 'Yes', 'W7']],
    });
    const { result } = await refused(load(file), 400, 'INVALID_SHEET', /2 faults/);
    expect(result.problems.map((problem) => problem.split(':')[0])).to.eql([
      'Sheet "FRAC", row 4, Role',
      'Sheet "FRAC", row 10, Tentative Comptency Label',
    ]);
    const [rows] = await cellsOf((await ok(cadre.rejected({ file }))).body);
    expect(rows.map((cells) => cells[2])).to.eql(['Role', 'A9', 'A4']);
  });

  it('exports only a position', async () => {
    await draw(cadre, 'R1 > A1');
    for (const query of [{}, { root: 'R1' }])
      await refused(
        cadre.export({ format: 'frac', ...query }),
        400,
        'INVALID_REQUEST',
        /one (whole )?position/,
      );
  });

  it('comes back unchanged for any position, with shared activities, gaps in levels and missing translations', async () => {
    const some = (codes) => fc.shuffledSubarray(codes);
    const levels = fc.subarray([1, 2, 3, 4, 5]).map((numbers) => (numbers.length > 0 ? `:${numbers}` : ''));
    const needs = fc
      .tuple(some(['C1', 'C01', 'C-L2']), levels)
      .map(([codes, suffix]) => codes.map((code) => code + suffix));
    const activities = some(['A1', 'A2', 'A3']);
    const property = fc.asyncProperty(
      activities,
      activities,
      needs,
      needs,
      some(['P1', 'R2', 'A1', 'C1']),
      fc.constantFrom('en', 'hi'),
      async (first, second, one, other, translated, language) => {
        const families = { P1: ['R2', 'R1'], R1: first, R2: second, A1: one, A2: other, C1: [] };
        await draw(
          cadre,
          ...Object.entries(families).map(([parent, children]) => [parent, ...children].join(' > ')),
        );
        for (const code of translated)
          await ok(cadre.create(variant(code, 'hi', { name: `${code} हिंदी में`, description: 'विवरण' })));
        await expectNoChange(cadre, { file: await exported('P1', { language }) });
      },
    );
    await fc.assert(property, { seed: 20, numRuns: 8, endOnFailure: true });
  });
});

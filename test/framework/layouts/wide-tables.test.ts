import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { workbook } from '../../support/framework.js';
import { expectNoChange, lines, stored, treesOf } from '../../support/layouts.js';

describe('importing a wide table', () => {
  const cadre = useCadre({ meilisearch: null });
  beforeEach(() => cadre.clear());
  const EN = { language: 'en' };
  const load = (text, query = EN) => cadre.import({ 'wide.csv': text }, query);

  const ALL_LAYERS = lines(
    'Sector,Job Role,Critical Work Function,Key Tasks,Skill,Proficiency Level',
    'Health,Porter,Move patients,Push the trolley,Lifting,Advanced',
    ',,,,Courtesy,Basic',
    ',,Keep order,Clear the corridor,lifting.,Basic',
    'Health,Driver,Move patients,Push the trolley,Courtesy,Intermediate',
  );

  it('fills blanks from above, shares competencies by name, and keeps roles within their position', async () => {
    const { result } = await ok(load(ALL_LAYERS));
    expect(await treesOf(cadre)).to.eql([
      'Driver(Move patients(Push the trolley(Courtesy:2)))',
      'Porter(Move patients(Push the trolley(Lifting:3 | Courtesy:1)) | Keep order(Clear the corridor(Lifting:1)))',
    ]);
    expect(result.byType.map(({ created }) => created)).to.eql([2, 3, 3, 2]);
    expect(result.warnings).to.eql([]);
    const [courtesy] = await stored(cadre, { entityType: 'COMPETENCY' });
    expect(courtesy.levels.map(({ levelName }) => levelName)).to.eql(['Basic', 'Intermediate']);
    await expectNoChange(cadre, { again: ALL_LAYERS }, EN);
  });

  it('keeps its codes when rows are added above', async () => {
    await ok(load(ALL_LAYERS));
    const { result } = await ok(
      load(ALL_LAYERS.replace('\n', '\nHealth,Cook,Feed,Boil rice,Courtesy,Basic\n')),
    );
    expect(result).to.include({ created: 3, updated: 0 });
  });

  it('shows the resulting tree in a dry run', async () => {
    const { result } = await ok(load(ALL_LAYERS, { ...EN, dryRun: true }));
    expect(
      result.plan.tree.slice(0, 5).map(({ depth, name, competencies }) => `${depth} ${name} ${competencies}`),
    ).to.eql(['0 Porter ', '1 Move patients ', '2 Push the trolley ', '3 Lifting 3', '3 Courtesy 1']);
  });

  it('offers to fill the layers that are left out, and marks what it adds', async () => {
    const text = lines(
      'Role Family,Role,Role Description,Role Level,Role Level Description,Skill Name,Skill Description,Skill Level,Skill Level Description',
      'Data,Analyst,Of all grades,Junior analyst,Learns,Charts,Draws them,Working,Draws a bar chart',
      'Data,Chief of data,Leads,NOT IN USE,NOT IN USE,Charts,Draws them,NOT IN USE,NOT IN USE',
    );
    await refused(load(text), 400, 'MISSING_COLUMNS', /no role or activity.*fillLayers=true/);
    const { result } = await ok(load(text, { ...EN, fillLayers: true }));
    expect(await treesOf(cadre)).to.eql([
      'Chief of data(Chief of data(Chief of data(Charts)))',
      'Junior analyst(Junior analyst(Junior analyst(Charts:2)))',
    ]);
    expect(result.warnings.at(-1)).to.match(/^Row 3, Skill Level: "NOT IN USE" is not a level/);
    const [, junior] = await stored(cadre, { entityType: 'POSITION' });
    expect(junior).to.include({ area: 'Analyst', description: 'Learns' });
    for (const added of await stored(cadre, { entityType: 'ROLE' }))
      expect(added.additionalProperties).to.eql({ addedByCadre: true });
    await expectNoChange(cadre, { again: text }, { ...EN, fillLayers: true });
  });

  it('tells apart jobs of one name in two sectors, and uses codes only where they identify', async () => {
    await ok(
      load(
        lines(
          'Sector,Job,Role code,Role,Task ID,Task',
          'Rail,Manager,R1,Plan,T1,Draw rosters',
          'Port,Manager,R1,Inspect,T2,Walk the quay',
        ),
      ),
    );
    expect(await treesOf(cadre)).to.eql(['Manager(Inspect(Walk the quay))', 'Manager(Plan(Draw rosters))']);
    expect((await stored(cadre, { entityType: 'ACTIVITY' })).map(({ code }) => code)).to.eql(['T1', 'T2']);
  });

  it('reads translations beside their columns, and several competencies in one cell', async () => {
    await ok(load(lines('Role,Role (Hindi),Activity,Skills', 'Outreach,पहुँच,Visit homes,Listening; Cycling')));
    expect(await treesOf(cadre, 'ROLE', 'hi')).to.eql(['पहुँच(Visit homes(Listening | Cycling))']);
  });

  it("links to the entries that the workbook's lists have, by name or by code", async () => {
    const book = await workbook({
      Matrix: [
        ['Role', 'Activity', 'Competency'],
        ['Outreach', 'Visit homes', 'listening'],
        ['', '', 'K2'],
        ['Source: a survey'],
      ],
      Competencies: [
        ['Code', 'Title'],
        ['K1', 'Listening'],
        ['K2', 'Cycling'],
      ],
      Roles: [
        ['Role', 'Description'],
        ['Outreach', 'In the village'],
      ],
    });
    await ok(cadre.import({ book }, EN));
    expect(await treesOf(cadre, 'ROLE')).to.eql(['Outreach(Visit homes(Listening | Cycling))']);
    expect((await stored(cadre)).map(({ code, description }) => description ?? code).slice(1)).to.eql([
      'K1',
      'K2',
      'In the village',
    ]);
  });

  it('splits at commas only under a plural heading', async () => {
    await ok(load(lines('Task,Skills', 'Report,"Typing, Charts"')));
    await ok(load(lines('Task,Skill', 'Budget,"Planning, and control"')));
    expect(await treesOf(cadre, 'ACTIVITY')).to.eql([
      'Budget(Planning, and control)',
      'Report(Typing | Charts)',
    ]);
  });

  it('does not attach the rows below a damaged cell to the entry above it', async () => {
    const text = lines('Job,Duty,Task', 'Porter,Move,Push', '#REF!,Feed,Boil', ',,Serve');
    const { result } = await ok(load(text, { ...EN, skipRejected: true }));
    expect([await treesOf(cadre), result.skipped.rows]).to.eql([['Porter(Move(Push))'], 2]);
  });
});

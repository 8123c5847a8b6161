import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, treeOf, workbook } from '../../support/framework.js';

const HEADER = 'parent_entity_code,child_entity_code,competency_list';
const sheet = (...rows) => [HEADER, ...rows].join('\n');

describe('POST /mapping/upload', () => {
  const cadre = useCadre();
  const START = 'A1(C1:1 C2:2 C3:3)';
  beforeEach(() => draw(cadre, 'P1 > R1', 'A1 > C1:1 C2:2 C3:3', 'C4'));

  it('replaces the children of the parents named, and counts what it did', async () => {
    const { status, body } = await cadre.uploadMappings(sheet('A1,C1,1', 'a1,c2,"2,5"', 'A1,C4,'), {
      userId: '',
    });
    expect([status, body.id]).to.eql([201, 'api.entity.mapping.upload']);
    expect(body.result).to.include({ created: 1, updated: 1, unchanged: 1, removed: 1 });
    expect([await treeOf(cadre, 'A1'), await treeOf(cadre, 'P1')]).to.eql(['A1(C1:1 C2:2,5 C4)', 'P1(R1)']);
  });

  it('counts a new order as a change', async () => {
    const { result } = await ok(cadre.uploadMappings(sheet('A1,C2,2', 'A1,C1,1', 'A1,C3,3')));
    expect(result).to.include({ created: 0, updated: 2, unchanged: 1, removed: 0 });
  });

  it('adds from a workbook, and keeps levels when the sheet has no column for them', async () => {
    const file = await workbook({
      Links: [
        ['Parent Entity Code', 'childEntityCode'],
        ['A1', 'C4'],
        ['A1', 'C2'],
      ],
    });
    expect((await ok(cadre.uploadMappings(file, { mode: 'add' }))).result).to.include({
      created: 1,
      unchanged: 1,
      removed: 0,
    });
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:1 C2:2 C3:3 C4)');
  });

  it('reads each way of writing levels', async () => {
    await ok(cadre.uploadMappings(sheet('A1,C1,1;3', 'A1,C2,4 2', 'A1,C3,2 - 4', 'A1,C4,"L1, l5"')));
    expect(await treeOf(cadre, 'A1')).to.equal('A1(C1:1,3 C2:2,4 C3:2,3,4 C4:1,5)');
  });

  it('warns of levels on a pair that has none, and stores nothing in a dry run', async () => {
    const { result } = await ok(cadre.uploadMappings(sheet('P1,R1,2', 'A1,C4,1'), { dryRun: true }));
    expect(result).to.deep.include({
      removed: 3,
      warnings: ['Row 2: competency_list was ignored, since the child is not a competency.'],
    });
    expect(await treeOf(cadre, 'A1')).to.equal(START);
  });

  it('lists every problem, and stores nothing', async () => {
    const rows = ['A1,C4,1,', 'A1,C1,6,', 'A1,C2,3-1,', 'A1,,,', 'A9,C9,,', 'A1,R1,,', 'A1,C3,,ROLE'];
    const file = [`${HEADER},child_entity_type`, ...rows].join('\n');
    const { result } = await refused(cadre.uploadMappings(file), 400, 'MISSING_DATA', /7 faults/);
    expect(result.child_entity_code).to.eql([5]);
    expect(result.problems.map((problem) => problem.split(':')[0])).to.eql([
      'Row 3, competency_list',
      'Row 4, competency_list',
      'Row 6, parent_entity_code',
      'Row 6, child_entity_code',
      'Row 7, child_entity_code',
      'Row 8, child_entity_type',
    ]);
    expect(await treeOf(cadre, 'A1')).to.equal(START);
  });

  it('names the missing columns of an entity sheet sent here', async () => {
    const { result } = await refused(
      cadre.uploadMappings('entity_type,code,name\nROLE,R2,a'),
      400,
      'MISSING_COLUMNS',
      /^Missing/,
    );
    expect(result).to.eql({ missingAttribute: ['parent_entity_code', 'child_entity_code'] });
  });
});

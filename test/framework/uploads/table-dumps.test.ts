import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { treeOf } from '../../support/framework.js';

const DUMPS = {
  'entity_map.csv': `id,parent_entity_type,parent_entity_code,child_entity_type,child_entity_code,competency_list
1,Role,R1,Activity,A1,NULL
2,activity,A1,COMPETENCY,C1,"[1, 2]"
`,
  'competency_level.csv': `id,code,language_code,level_number,level_name,level_description
1,C1,en,2,Able,"- Weighs
- Records"
2,C1,en,1,Aware,NULL
3,C1,hi,1,परिचित,
`,
  'master_entities.csv': `id,entity_id,entity_type,code,language_code,name,description,type,area,status,level,level_id,source,additional_properties,created_at,updated_at,reviewed_at,created_by,updated_by,reviewed_by
901,40,Competency,C1,en,Weighing,NULL,Domain,,Active,,0,,"{""a"": 1}",2026-02-27 18:24:45.553,2026-03-01 09:00:00,,first,second,
902,,competency,C1,hi,वज़न,,,,,,,,null,2026-02-28 10:00:00,NULL,NULL,first,NULL,NULL
903,,ROLE,R1,en,Nutrition,,,,,,,,,2026-02-28 10:00:00,,,,,
904,7,Activity,A1,en,Weigh,,,,,,,,,2026-02-28 10:00:00,,,first,,
`,
};

describe("the old service's table dumps", () => {
  const cadre = useCadre({ meilisearch: null });
  beforeEach(() => cadre.clear());

  it('load as they are, with their ids, authors and dates', async () => {
    expect((await ok(cadre.import(DUMPS))).result).to.deep.include({ created: 4, warnings: [] });
    expect(await treeOf(cadre, 'R1')).to.equal('R1(A1(C1:1,2))');
    const { entity } = (await cadre.search({})).result;
    expect(
      entity.map(({ id, entityId, createdBy, createdAt, updatedBy, updatedAt }) => [
        id,
        entityId,
        createdBy,
        createdAt,
        updatedBy,
        updatedAt,
      ]),
    ).to.eql([
      ['A1_en', '7', 'first', '2026-02-28T10:00:00.000Z', null, null],
      ['C1_en', '40', 'first', '2026-02-27T18:24:45.553Z', 'second', '2026-03-01T09:00:00.000Z'],
      ['C1_hi', '40', 'first', '2026-02-28T10:00:00.000Z', null, null],
      ['R1_en', '41', null, '2026-02-28T10:00:00.000Z', null, null],
    ]);
    expect(entity[1]).to.deep.include({
      description: null,
      additionalProperties: { a: 1 },
      levels: [
        { levelNumber: 1, levelName: 'Aware', levelDescription: null },
        { levelNumber: 2, levelName: 'Able', levelDescription: '- Weighs\n- Records' },
      ],
    });
  });

  it('change nothing when loaded again', async () => {
    const { revision } = await ok(cadre.import(DUMPS));
    expect((await ok(cadre.import(DUMPS, { mode: 'upsert' }))).result).to.include({ unchanged: 4, revision });
  });

  it('are refused for a level without its competency, or given two ways', async () => {
    const levels = `${DUMPS['competency_level.csv']}4,C9,en,1,a,\n5,R1,en,1,a,\n6,C1,en,1,Other,\n7,C1,en,6,a,`;
    const { result } = await refused(
      cadre.import({ ...DUMPS, 'competency_level.csv': levels }),
      400,
      'INVALID_SHEET',
      /4 faults/,
    );
    expect(result.problems.map((problem) => /row \d, \w+/.exec(problem)[0])).to.eql([
      'row 5, code',
      'row 6, code',
      'row 7, code',
      'row 8, level_number',
    ]);
  });

  const withRows = (rows) =>
    Object.fromEntries(Object.entries(DUMPS).map(([name, text]) => [name, text + (rows[name] ?? '')]));
  const entityRow = (type, code, name, language = 'en') =>
    `9,,${type},${code},${language},${name}${','.repeat(14)}\n`;

  it('have their organisations and places set aside, and counted by type', async () => {
    const dumps = withRows({
      'master_entities.csv': [
        entityRow('STATE', 'S1', 'Bihar'),
        entityRow('District', 'D1', 'Gaya'),
        entityRow('DISTRICT', 'D2', 'Patna'),
      ].join(''),
      'entity_map.csv': '3,STATE,S1,DISTRICT,D1,\n',
    });
    await refused(cadre.import(dumps), 400, 'INVALID_SHEET', /--skip-rejected.*master data/);
    const { created, skipped } = (await ok(cadre.import(dumps, { skipRejected: true }))).result;
    expect([created, skipped]).to.eql([
      4,
      { rows: 4, mappings: 1, otherTypes: { STATE: 1, DISTRICT: 2 }, problems: [] },
    ]);
    expect(await treeOf(cadre, 'R1')).to.equal('R1(A1(C1:1,2))');
  });

  it('get a warning for codes that are joined, and for a level that its competency lacks', async () => {
    const dumps = withRows({ 'master_entities.csv': entityRow('ROLE', 'r1', 'पोषण', 'hi') });
    dumps['entity_map.csv'] = dumps['entity_map.csv'].replace('[1, 2]', '[1, 4]');
    const [joined, level, other] = (await ok(cadre.import(dumps))).result.warnings;
    expect(joined).to.match(/row 6, code: "r1" differs from "R1" only in letter case/);
    expect(level).to.match(/row 3, competency_list: "C1" defines no level 4/);
    expect(other).to.equal(undefined);
  });

  it('get advice on ruined text that fits a dump', async () => {
    const withName = (name) =>
      cadre.import(withRows({ 'master_entities.csv': entityRow('ROLE', 'R2', name) }));
    await refused(withName('???? ???'), 400, 'INVALID_SHEET', /were lost\. Dump the table again/);
    expect((await ok(withName('RenÃ©e'))).result.warnings.join()).to.match(/"Renée"\. Dump the table again/);
  });

  it('are the only sheets in which NULL is not text', async () => {
    await ok(cadre.import({ sheet: 'id,entity_type,code,language,name\n1,ROLE,NULL,en,null' }));
    expect((await cadre.search({})).result.entity[0]).to.include({ code: 'NULL', name: 'null' });
  });
});

import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, variant } from '../../support/framework.js';

describe('GET /export?format=moodle', () => {
  const cadre = useCadre({ meilisearch: null });
  const rowsOf = async (query) =>
    parse((await ok(cadre.export({ format: 'moodle', ...query }))).body, { bom: true });

  before(async () => {
    await draw(cadre, 'P1 > R1', 'R1 > A1 A2', 'A1 > C1:1 C2', 'A2 > C1:3');
    const levels = [{ levelNumber: 1, levelName: 'एक', levelDescription: 'a <b>\nc\\' }];
    await ok(cadre.create(variant('C1', 'hi', { name: '=<i>'.padEnd(120, 'क'), competencyLevels: levels })));
  });

  it('has one framework row, levels under their competency, and cross-references from roles', async () => {
    const [header, framework, ...rows] = await rowsOf();
    expect([header.length, header[12], framework[1], framework[12], framework[13]]).to.eql([
      14,
      'Is framework',
      'cadre-r3-en',
      '1',
      'competency,level',
    ]);
    const [, ...scale] = JSON.parse(framework[6]);
    expect([
      framework[5].split(',').length,
      scale.map(({ scaledefault, proficient }) => `${scaledefault}${proficient}`),
    ]).to.eql([5, ['10', '00', '01', '01', '01']]);
    expect(rows.map((row) => [row[0], row[1], row[2], row[10], row[12]])).to.eql([
      ['', 'C1', 'C1 in en', '', ''],
      ['C1', 'C1-L1', '1. एक', '', ''],
      ['C1', 'C1-L3', 'Level 3', '', ''],
      ['', 'C2', 'C2 in en', '', ''],
      ['', 'R1', 'R1 in en', 'C1,C1-L3,C2', ''],
    ]);
    await refused(
      cadre.export({ format: 'moodle', entityType: 'activity' }),
      400,
      'INVALID_REQUEST',
      /only the types/,
    );
  });

  it('escapes markup, and repeats a truncated name in full in the description', async () => {
    const [, , competency, level] = await rowsOf({ language: 'hi' });
    expect(competency[2]).to.match(/^&#61;&#60;i&#62;क{83}…$/);
    expect([competency[3], level[3]]).to.eql([
      `<p>=&#60;i&#62;${'क'.repeat(116)}</p>`,
      '<p>a &#60;b&#62;<br>c&#92;</p>',
    ]);
  });
});

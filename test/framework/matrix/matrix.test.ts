import { expect } from 'chai';
import ExcelJS from 'exceljs';
import { useCadre } from '../../support/cadre.js';
import { ok } from '../../support/checks.js';
import { codesOf, draw, variant } from '../../support/framework.js';

describe('positions against competencies', () => {
  const cadre = useCadre({ meilisearch: null });
  async function rowsOf(query) {
    const { positions, competencies } = (await ok(cadre.get('matrix', query))).result;
    const cells = ({ columns, levels }) =>
      columns.map((at, index) => `${competencies[at].entityCode}:${levels[index]}`);
    return positions.map((position) => [position.entityCode, ...cells(position).sort()].join(' '));
  }

  before(async () => {
    const upper = ['P1 > R1', 'P2 > R2', 'P3 > R1 R3', 'P4', 'R1 > A1', 'R2 > A2', 'R3 > A3'];
    await draw(cadre, ...upper, 'A1 > C1:1,2 C2:3', 'A2 > C3', 'A3 > C1:4', 'C9');
    await ok(
      cadre.update([
        { code: 'P2', languageCode: 'en', area: 'Stores' },
        { code: 'C2', languageCode: 'en', area: 'Wards', name: '=1+1' },
      ]),
    );
    await ok(cadre.create(variant('P1', 'hi')));
  });

  it('has the highest level in each cell, like positions side by side, and no empty row or column', async () => {
    expect(await rowsOf()).to.eql(['P1 C1:2 C2:3', 'P3 C1:4 C2:3', 'P2 C3:0']);
    const { areas, competencies, positions } = (await cadre.get('matrix', { language: 'hi' })).result;
    expect([areas, codesOf(competencies)]).to.eql([
      ['Stores', 'Wards'],
      ['C1', 'C2', 'C3'],
    ]);
    expect(positions.map(({ entityName }) => entityName)).to.eql(['P1 in hi', 'P3 in en', 'P2 in en']);
  });

  it('narrows whichever axis has the area', async () => {
    expect(await rowsOf({ area: 'stores' })).to.eql(['P2 C3:0']);
    expect(await rowsOf({ area: 'Wards' })).to.eql(['P1 C2:3', 'P3 C2:3']);
    expect(await rowsOf({ area: 'Nowhere' })).to.eql([]);
  });

  it('is a workbook with levels as shaded numbers, and names as text', async () => {
    const { body } = await ok(cadre.export({ format: 'matrix' }));
    const [sheet] = (await new ExcelJS.Workbook().xlsx.load(body)).worksheets;
    expect([1, 3, 4].map((row) => sheet.getRow(row).values.slice(1, 5))).to.eql([
      ['Code', 'Position', 'C1 in en', '=1+1'],
      ['P1', 'P1 in en', 2, 3],
      ['P3', 'P3 in en', 4, 3],
    ]);
    expect(
      new Set(['C3', 'D3', 'C4', 'D4'].map((cell) => sheet.getCell(cell).fill.fgColor.argb)).size,
    ).to.equal(3);
  });
});

import type { Schemas } from '../../contract/index.js';
import { ApiError, mapPaced, type OutputSheet, pluralise } from '../../platform/index.js';

/** Excel has 16,384 columns. */
const MAX_COMPETENCIES = 16_000;
const MAX_CELLS = 8_000_000;
const WITHOUT_LEVEL = '•';

const FILLS = { [WITHOUT_LEVEL]: 'EEEEEE', 1: 'FEF0DC', 2: 'FDD9A8', 3: 'FBBC72', 4: 'F59A44', 5: 'E8782A' };

/** One row for each position, under a row with the competencies' codes. */
export async function matrixSheet({ positions, competencies }: Schemas['Matrix']): Promise<OutputSheet> {
  if (competencies.length > MAX_COMPETENCIES || positions.length * competencies.length > MAX_CELLS) {
    const limits = `${pluralise(MAX_COMPETENCIES, 'column')} and ${pluralise(MAX_CELLS, 'cell')}`;
    throw new ApiError('LIMIT_EXCEEDED', `A matrix workbook is limited to ${limits}. Ask for one area.`);
  }
  const rows = await mapPaced(positions, ({ entityCode, entityName, columns, levels }) => {
    const cells = Array<string>(competencies.length).fill('');
    columns.forEach(
      (column, index) => (cells[column] = levels[index] ? String(levels[index]) : WITHOUT_LEVEL),
    );
    return [entityCode, entityName, ...cells];
  });
  return {
    name: 'Matrix',
    header: ['Code', 'Position', ...competencies.map(({ entityName }) => entityName)],
    rows: [['', '', ...competencies.map(({ entityCode }) => entityCode)], ...rows],
    heatMap: { headingRows: 2, headingColumns: 2, fills: FILLS },
  };
}

import type { Row, Style } from 'exceljs';
import type { OutputSheet } from './output.js';

type HeatMap = NonNullable<OutputSheet['heatMap']>;

export const HEAT_MAP_COLUMN = { width: 5 };

/** In points. Turned headings wrap within this. */
const HEADING_HEIGHTS = { first: 190, others: 70 };

/** Returns a function that formats each row of a heat map, in place. */
export function heatMapFormatter({ headingRows, headingColumns, fills }: HeatMap, heading: Partial<Style>) {
  const turned: Partial<Style> = {
    ...heading,
    font: { name: 'Calibri', size: 9 },
    alignment: { textRotation: 90, horizontal: 'center', wrapText: true },
  };
  // exceljs caches a style by the identity of its object, so cells of one value share theirs.
  const styles = new Map(
    Object.entries(fills).map(([text, colour = '']): [string, Partial<Style>] => [
      text,
      {
        alignment: { horizontal: 'center', vertical: 'top' },
        fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: `FF${colour}` } },
      },
    ]),
  );
  return (row: Row): void => {
    const isHeading = row.number <= headingRows;
    if (isHeading) row.height = row.number === 1 ? HEADING_HEIGHTS.first : HEADING_HEIGHTS.others;
    row.eachCell((cell, column) => {
      if (column <= headingColumns) return;
      cell.style = isHeading ? turned : (styles.get(cell.text) ?? {});
      if (!isHeading && /^\d+$/.test(cell.text)) cell.value = Number(cell.text);
    });
  };
}

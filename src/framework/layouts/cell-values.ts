import { type CellParser, displayText, type Sheet, type SheetRow } from '../../platform/index.js';
import * as cell from '../sheets/cells.js';
import type { Properties } from '../sheets/entity-sheet.js';
import { isProperty } from './guessing/meanings.js';
import { isFiller } from './guessing/vocabulary.js';
import { nameKey } from './guessing/words.js';

/** The cells that a row keeps in `additionalProperties`, by their headings. An empty cell removes its property. */
export function readProperties(row: SheetRow, sheet: Sheet): Properties | undefined {
  const columns = sheet.columns.filter(isProperty);
  if (columns.length === 0) return undefined;
  return Object.fromEntries(
    columns.map((column) => [sheet.headingOf(column), row.optional(column, cell.longText) ?? null]),
  );
}

/** All the cells of a column, or none if the sheet lacks it. */
export function valuesOf(sheet: Sheet, column: string): string[] {
  const index = sheet.columns.indexOf(column);
  return index < 0 ? [] : sheet.rows.map(({ cells }) => displayText(cells[index]));
}

/** A cell's value, or undefined if it is empty or only a filler such as `N/A`. */
export function valueIn(row: SheetRow, column: string, parse: CellParser<string>): string | undefined {
  return isFiller(row.peek(column)) ? undefined : (row.optional(column, parse) ?? undefined);
}

/**
 * Entries of one name in different areas, such as the managers of two sectors, are different entries. This gives what
 * tells such an entry apart, and nothing for any other, so that its code does not depend on its area.
 */
export function scopeByArea(
  sheet: Sheet,
  names: string,
  areas: string,
): (name: string, area: string | null | undefined) => string[] {
  const firstAreas = new Map<string, string>();
  const ambiguous = new Set<string>();
  const allNames = valuesOf(sheet, names);
  valuesOf(sheet, areas).forEach((area, row) => {
    const key = nameKey(allNames[row] ?? '');
    if (area && !firstAreas.has(key)) firstAreas.set(key, area);
    if (area && firstAreas.get(key) !== area) ambiguous.add(key);
  });
  return (name, area) => (area && ambiguous.has(nameKey(name)) ? [area] : []);
}

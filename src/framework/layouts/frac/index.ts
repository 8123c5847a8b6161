import { groupBy, type LabelledTable } from '../../../platform/index.js';
import type { Layout } from '../layout.js';
import { competencySheetIn } from './competency-sheet.js';
import { outlineSheetIn } from './outline-sheet.js';
import { readWorkbook } from './workbook.js';

/** The workbook in which programme staff write one position: an outline, competency sheets, translations and notes. */
export const readFrac: Layout = async (tables, context) => {
  const files = [...groupBy(tables, ({ fileIndex }) => fileIndex).values()].map((own) => ({
    own,
    outlines: own.flatMap((table) => outlineSheetIn(table, context) ?? []),
  }));
  const workbooks = files.filter(({ outlines }) => outlines.length > 0);
  let left = files.flatMap(({ own, outlines }) => (outlines.length > 0 ? [] : own));
  const dictionaryIn = (candidates: LabelledTable[]) =>
    candidates.flatMap((table) => competencySheetIn(table, context) ?? []);
  for (const { own, outlines } of workbooks) {
    const others = own.filter((table) => !outlines.some((outline) => outline.table === table));
    let dictionary = dictionaryIn(others);
    // The competencies may be in a file of their own, as they must be when each sheet is saved as CSV.
    if (dictionary.length === 0 && workbooks.length === 1) dictionary = dictionaryIn(left);
    const isRead = (table: LabelledTable) => dictionary.some((sheet) => sheet.table === table);
    left = left.filter((table) => !isRead(table));
    await readWorkbook({ outlines, dictionary, notes: others.filter((table) => !isRead(table)) }, context);
  }
  return left;
};

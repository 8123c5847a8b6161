import type { Header, LabelledTable } from '../../../platform/index.js';
import type { EntityRow } from '../../sheets/entity-sheet.js';
import { findHeader } from '../guessing/find-header.js';
import { parseHeading, withoutLanguage } from '../guessing/headings.js';
import { listColumns, suggestedType, withProperties } from '../list/columns.js';
import { IGNORE, LIST_MEANINGS } from '../guessing/meanings.js';
import { NOTES_SHEET } from '../guessing/vocabulary.js';
import { type LayoutContext, titleOf } from '../layout.js';
import { readListRows } from '../list/rows.js';

/** Any other column is kept as a property, even if Cadre's template has one of its name. */
const READ = /^(code|name|description|type|area|competency_level_\w+)(@|$)/;

export interface CompetencySheet {
  table: LabelledTable;
  header: Header;
  /** Set if the sheet's name gives it, as a translation's does. */
  language: string | undefined;
  /** Set if the sheet is named for it. */
  type: string | undefined;
}

export function competencySheetIn(
  table: LabelledTable,
  { overrides }: LayoutContext,
): CompetencySheet | undefined {
  const { text: title, language } = withoutLanguage(titleOf(table));
  if (NOTES_SHEET.test(title)) return undefined;
  const type = /\b(domain|functional|behaviou?ral)\b/i
    .exec(title)?.[1]
    ?.toLowerCase()
    .replace(/^./, (initial) => initial.toUpperCase());
  const { header, columns: all } = findHeader(table.table, overrides);
  const isNamed =
    type !== undefined || /dictionary/i.test(title) || parseHeading(title)?.type === 'COMPETENCY';
  if ((suggestedType(all) ?? (isNamed && 'COMPETENCY')) !== 'COMPETENCY') return undefined;
  const guessed = listColumns(all, 'COMPETENCY').map((meaning) =>
    READ.test(meaning ?? '') ? meaning : undefined,
  );
  const columns = overrides.apply(header, withProperties(all, guessed));
  return columns.some((column) => column?.split('@')[0] === 'name')
    ? { table, header: { header, columns }, language, type }
    : undefined;
}

/** The rows have the workbook's own codes. */
export async function readCompetencies(
  { table, header, language, type }: CompetencySheet,
  mainLanguage: string,
  context: LayoutContext,
): Promise<EntityRow[]> {
  const reading = context.readings.add(table, 'frac', header, [...LIST_MEANINGS, IGNORE]);
  reading.entityType = 'COMPETENCY';
  reading.isTranslation = (language ?? mainLanguage) !== mainLanguage;
  const rows: EntityRow[] = [];
  await readListRows(reading, { ...context, language: language ?? mainLanguage }, (row) => {
    if (type) row.patch.type ??= type;
    rows.push(row);
  });
  return rows;
}

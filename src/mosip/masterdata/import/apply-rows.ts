import { isDeepStrictEqual } from 'node:util';
import { forEachInSeries, groupBy, placeName, quoted, type SheetReport } from '../../../platform/index.js';
import { keyGenerator } from '../edits/keys.js';
import type { Kind } from '../model/declaration.js';
import { nounAndKey } from '../model/errors.js';
import { mergeRow } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { findTranslations, translationGroupOf } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import type { Line } from './read-sheets.js';
import { warn } from './warnings.js';

export interface ImportContext {
  draft: Draft;
  report: SheetReport;
}

/** A record in an import, with its rows. The first row supplies the fields that all languages share. */
export interface ImportedRecord extends Omit<RecordChange, 'after'> {
  key: string;
  lines: [Line, ...Line[]];
}

/**
 * Applies the rows of one kind to the draft. They are validated later, because they may refer to rows that have not
 * been applied yet.
 */
export async function applyRows(
  context: ImportContext,
  kind: Kind,
  given: Line[],
): Promise<ImportedRecord[]> {
  const { draft, report } = context;
  const byKey = groupBy(await withKeys(draft, kind, given), ({ row }) => keyOf(kind, row) ?? '');
  await draft.load(kind, [...byKey.keys()]);
  const isPrimary = ({ row }: Line) => Number(row.langCode === draft.languages[0]);
  const loaded: ImportedRecord[] = [];
  await forEachInSeries(byKey, async ([key, recordLines]) => {
    const lines = recordLines.sort(
      (one, other) => isPrimary(other) - isPrimary(one),
    ) as ImportedRecord['lines'];
    const stored = await draft.get(kind, key);
    if (stored?.isDeleted && kind.decommissions) {
      report.addError(
        lines[0].place,
        lines[0].columnOf('id'),
        `the ${nounAndKey(kind, key)} has been decommissioned.`,
      );
      return;
    }
    const before = stored?.isDeleted ? undefined : stored;
    draft.put(kind, recordOf(context, kind, before, lines));
    loaded.push({ kind, key, before, lines });
  });
  return loaded;
}

/**
 * Gives an id to each row that has none: that of the stored record with the same `translationKey`, or else a new one,
 * which the rows with that `translationKey` share.
 */
async function withKeys(draft: Draft, kind: Kind, lines: Line[]): Promise<Line[]> {
  const [idField] = kind.key;
  if (lines.every(({ row }) => row[idField] !== undefined && row[idField] !== null)) return lines;
  const newKey = await keyGenerator(
    draft,
    kind,
    lines.map(({ row }) => row[idField]),
  );
  const generated = new Map<string, ReturnType<typeof newKey>>();
  const keyed: Line[] = [];
  await forEachInSeries(lines, async (line) => {
    const { row } = line;
    const translations = row[idField] ? [] : await findTranslations(draft, kind, row);
    const stored = translations.find(({ texts }) => texts[String(row.langCode)]) ?? translations[0];
    const group = translationGroupOf(kind, { key: '', values: row });
    const id =
      row[idField] ??
      stored?.values[idField] ??
      generated.get(group) ??
      generated.set(group, newKey()).get(group);
    keyed.push({ ...line, row: { ...row, [idField]: id } });
  });
  return keyed;
}

function recordOf(
  { draft, report }: ImportContext,
  kind: Kind,
  before: MasterRecord | undefined,
  [first, ...others]: ImportedRecord['lines'],
) {
  const isAwaited = ({ row: { langCode } }: Line) =>
    kind.inactiveUntilTranslated &&
    draft.languages.includes(String(langCode)) &&
    !before?.texts[String(langCode)];
  // Unless the sheet says otherwise, a record that was waiting for a language is activated when a row supplies it.
  const isActive =
    first.row.isActive ??
    (before?.isActive === true || ((!before || [first, ...others].some(isAwaited)) && !kind.startsInactive));
  let record = mergeRow(kind, before, { ...first.row, isActive }, draft);
  const byLanguage = new Map([[first.row.langCode, first]]);
  for (const line of others) {
    const { row } = line;
    const earlier = byLanguage.get(row.langCode);
    if (earlier) {
      const message = `the ${nounAndKey(kind, record.key)} is in ${placeName(earlier.place)} too`;
      if (isDeepStrictEqual(earlier.row, row))
        warn(report, line, kind.key[0], 'repeated', `${message}, and was loaded once.`);
      else
        report.addError(
          line.place,
          line.columnOf(kind.key[0]),
          `${message}, with other values.`,
          'DUPLICATE_ENTRY',
        );
      continue;
    }
    byLanguage.set(row.langCode, line);
    const shared: Row = { ...record.values, isActive };
    for (const [field, value] of Object.entries(shared)) {
      if ((row[field] ?? value) === value || value === null) continue;
      warn(
        report,
        line,
        field,
        'disagrees',
        `all languages share it, so ${quoted(String(value))} of ${placeName(first.place)} was kept.`,
      );
    }
    const given = Object.fromEntries(Object.entries(shared).filter(([, value]) => value !== null));
    record = mergeRow(kind, record, { ...row, ...given }, draft);
  }
  return record;
}

import { isDeepStrictEqual } from 'node:util';
import { forEachInSeries, groupBy, placeName, quoted, type SheetReport } from '../../../platform/index.js';
import { keyMaker } from '../edits/keys.js';
import type { Kind } from '../model/declaration.js';
import { named } from '../model/errors.js';
import { merged } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { alikeIn, alikeTo } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import type { Line } from './read-sheets.js';
import type { Notes } from './warnings.js';

export interface Loading {
  draft: Draft;
  report: SheetReport;
  notes: Notes;
}

/** A record that an import names, with its rows. The first of them speaks for what all languages share. */
export interface Loaded extends Omit<RecordChange, 'after'> {
  key: string;
  lines: [Line, ...Line[]];
}

/** Puts the rows of one kind into the draft, unjudged, since they may refer to rows that are yet to come. */
export async function layRows(loading: Loading, kind: Kind, given: Line[]): Promise<Loaded[]> {
  const { draft, report } = loading;
  const byKey = groupBy(await withKeys(draft, kind, given), ({ row }) => keyOf(kind, row) ?? '');
  await draft.load(kind, [...byKey.keys()]);
  const isPrimary = ({ row }: Line) => Number(row.langCode === draft.languages[0]);
  const loaded: Loaded[] = [];
  await forEachInSeries(byKey, async ([key, its]) => {
    const lines = its.sort((one, other) => isPrimary(other) - isPrimary(one)) as Loaded['lines'];
    const stored = await draft.get(kind, key);
    if (stored?.isDeleted && kind.decommissions) {
      report.problem(
        lines[0].place,
        lines[0].columnOf('id'),
        `the ${named(kind, key)} has been decommissioned.`,
      );
      return;
    }
    const before = stored?.isDeleted ? undefined : stored;
    draft.put(kind, recordOf(loading, kind, before, lines));
    loaded.push({ kind, key, before, lines });
  });
  return loaded;
}

/** A row without an id joins the stored record that is like it, or the other such rows. */
async function withKeys(draft: Draft, kind: Kind, lines: Line[]): Promise<Line[]> {
  const [idField] = kind.key;
  if (lines.every(({ row }) => row[idField] !== undefined && row[idField] !== null)) return lines;
  const newKey = await keyMaker(
    draft,
    kind,
    lines.map(({ row }) => row[idField]),
  );
  const made = new Map<string, ReturnType<typeof newKey>>();
  const keyed: Line[] = [];
  await forEachInSeries(lines, async (line) => {
    const { row } = line;
    const alike = row[idField] ? [] : await alikeTo(draft, kind, row);
    const stored = alike.find(({ texts }) => texts[String(row.langCode)]) ?? alike[0];
    const likeness = alikeIn(kind, { key: '', values: row });
    const id =
      row[idField] ??
      stored?.values[idField] ??
      made.get(likeness) ??
      made.set(likeness, newKey()).get(likeness);
    keyed.push({ ...line, row: { ...row, [idField]: id } });
  });
  return keyed;
}

function recordOf(
  { draft, report, notes }: Loading,
  kind: Kind,
  before: MasterRecord | undefined,
  [first, ...others]: Loaded['lines'],
) {
  const isAwaited = ({ row: { langCode } }: Line) =>
    kind.awaitsLanguages && draft.languages.includes(String(langCode)) && !before?.texts[String(langCode)];
  // A record that was inactive for want of a language is not meant to stay so.
  const isActive =
    first.row.isActive ??
    (before?.isActive === true || ((!before || [first, ...others].some(isAwaited)) && !kind.startsInactive));
  let record = merged(kind, before, { ...first.row, isActive }, draft);
  const byLanguage = new Map([[first.row.langCode, first]]);
  for (const line of others) {
    const { row } = line;
    const earlier = byLanguage.get(row.langCode);
    if (earlier) {
      const sentence = `the ${named(kind, record.key)} is in ${placeName(earlier.place)} too`;
      if (isDeepStrictEqual(earlier.row, row))
        notes.add(line, kind.key[0], 'repeated', `${sentence}, and was loaded once.`);
      else
        report.problem(
          line.place,
          line.columnOf(kind.key[0]),
          `${sentence}, with other values.`,
          'DUPLICATE_ENTRY',
        );
      continue;
    }
    byLanguage.set(row.langCode, line);
    const shared: Row = { ...record.values, isActive };
    for (const [field, value] of Object.entries(shared)) {
      if ((row[field] ?? value) === value || value === null) continue;
      notes.add(
        line,
        field,
        'disagrees',
        `all languages share it, so ${quoted(String(value))} of ${placeName(first.place)} was kept.`,
      );
    }
    const given = Object.fromEntries(Object.entries(shared).filter(([, value]) => value !== null));
    record = merged(kind, record, { ...row, ...given }, draft);
  }
  return record;
}

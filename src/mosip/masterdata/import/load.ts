import { forEachInSeries, groupBy, quoted, type SheetReport } from '../../../platform/index.js';
import { centre } from '../kinds/centres.js';
import { machine } from '../kinds/equipment.js';
import { nounAndKey } from '../model/errors.js';
import { hasLanguage, isTranslated, linksOf } from '../model/kind.js';
import { keyOf } from '../model/record.js';
import { sideEffectsOf, validate } from '../rules/all.js';
import { raiseKiosksToMachineCount, updateKioskCounts } from '../rules/kiosks.js';
import { isKnownLanguage, missingLanguages } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import { applyRows, type ImportContext, type ImportedRecord } from './apply-rows.js';
import type { Line } from './read-sheets.js';
import { warn } from './warnings.js';

/** Creates and updates the records in the sheets, under the same rules as requests. Throws if any row has an error. */
export async function loadSheets(draft: Draft, sheets: { lines: Line[]; report: SheetReport }) {
  const context = { draft, report: sheets.report.copy() };
  // Stop now if a row could not be read: otherwise every row that refers to it would be reported too.
  context.report.assertNoErrors();
  const byKind = groupBy(sheets.lines, ({ kind }) => kind);
  const isOwned = ([kind]: [Line['kind'], Line[]]) => Number(linksOf(kind).some(({ isOwner }) => isOwner));
  const all: ImportedRecord[][] = [];
  for (const [kind, lines] of [...byKind].sort((one, other) => isOwned(one) - isOwned(other))) {
    all.push(await applyRows(context, kind, await withOwners(context, lines)));
  }
  for (const [kind, lines] of byKind) {
    for (const { to, field } of linksOf(kind))
      await draft.load(
        to,
        lines.flatMap(({ row }) => keyOf(to, { [to.key[0]]: row[field] }) ?? []),
      );
  }

  const loaded = all.flat();
  for (const step of [checkLanguages, applySideEffects, reconcileKiosks, validateRecord]) {
    await forEachInSeries(loaded, async (record) => {
      const after = await draft.get(record.kind, record.key);
      if (after) await step(context, { ...record, after });
    });
  }
  context.report.assertNoErrors();
  return {
    tables: countByTable(draft, byKind, loaded),
    warnings: context.report.warnings,
  };
}

type Step = (context: ImportContext, change: ImportedRecord & RecordChange) => Promise<void>;

/**
 * Drops, with a warning, the rows whose owner does not exist: a working day or holiday is meaningless without its
 * centre.
 */
async function withOwners({ draft, report }: ImportContext, lines: Line[]): Promise<Line[]> {
  const owner = lines[0] && linksOf(lines[0].kind).find(({ isOwner }) => isOwner);
  if (!owner) return lines;
  const { to, field } = owner;
  await draft.load(
    to,
    lines.map(({ row }) => String(row[field])),
  );
  const kept: Line[] = [];
  await forEachInSeries(lines, async (line) => {
    if (await draft.find(to, line.row[field])) kept.push(line);
    else
      warn(
        report,
        line,
        field,
        'ownerless',
        `there is no ${nounAndKey(to, line.row[field])}, so the row was left out.`,
      );
  });
  return kept;
}

const checkLanguages: Step = async ({ draft, report }, { kind, after, lines }) => {
  for (const line of hasLanguage(kind) ? lines : []) {
    const langCode = String(line.row.langCode);
    if (!(await isKnownLanguage(draft, langCode)))
      warn(
        report,
        line,
        'langCode',
        langCode,
        `${quoted(langCode)} is not among the languages. The row was kept.`,
      );
  }
  const missing = isTranslated(kind) ? await missingLanguages(draft, kind, after) : [];
  if (missing.length === 0) return;
  const outcome = kind.inactiveUntilTranslated ? ', and is inactive until it has' : '';
  warn(
    report,
    lines[0],
    'langCode',
    `lacks ${missing.join()}`,
    `the ${nounAndKey(kind, after.key)} has no text in ${missing.join(', ')}${outcome}.`,
  );
  if (kind.inactiveUntilTranslated) draft.put(kind, { ...after, isActive: false });
};

const applySideEffects: Step = async ({ draft }, change) => {
  // A new machine may already be counted in its centre's stated number of kiosks, so `reconcileKiosks` handles it.
  for (const sideEffect of sideEffectsOf(change.kind))
    if (change.before ?? sideEffect !== updateKioskCounts) await sideEffect(change, draft);
};

const reconcileKiosks: Step = async ({ draft }, { kind, after, lines }) => {
  // A count in a sheet already allows for the machines that the import moves, so it replaces the adjusted count.
  const numberOfKiosks = kind === centre && lines[0].row.numberOfKiosks;
  if (typeof numberOfKiosks === 'number')
    draft.put(kind, { ...after, values: { ...after.values, numberOfKiosks } });
  if (kind === centre || kind === machine)
    await raiseKiosksToMachineCount(draft, kind === centre ? after.key : after.values.regCenterId);
};

const validateRecord: Step = async ({ draft, report }, change) => {
  const [first] = change.lines;
  for await (const { field, code, message, severity, langCode } of validate(change, draft)) {
    const line = change.lines.find(({ row }) => row.langCode === langCode) ?? first;
    if (severity) warn(report, line, field, code, `${message} It was kept as it is.`);
    else report.addError(line.place, line.columnOf(field), message);
  }
};

function countByTable(draft: Draft, byKind: Map<Line['kind'], Line[]>, loaded: ImportedRecord[]) {
  const changed = new Set(draft.changes.map(({ after }) => after.uid));
  const records = groupBy(loaded, ({ kind }) => kind);
  return Array.from(byKind, ([kind, { length: rows }]) => {
    const own = records.get(kind) ?? [];
    const created = own.filter(({ before }) => !before).length;
    const updated = own.filter(({ before }) => before && changed.has(before.uid)).length;
    return { table: kind.tables[0], rows, created, updated, unchanged: own.length - created - updated };
  });
}

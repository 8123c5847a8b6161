import { forEachInSeries, groupBy, quoted, type SheetReport } from '../../../platform/index.js';
import { centre } from '../kinds/centres.js';
import { machine } from '../kinds/equipment.js';
import { named } from '../model/errors.js';
import { hasLanguage, isTranslated, linksOf } from '../model/kind.js';
import { keyOf } from '../model/record.js';
import { consequencesOf, findingsOn } from '../rules/all.js';
import { isDeclared, languagesLacking } from '../rules/languages.js';
import { countKiosk, raiseKiosks } from '../rules/members.js';
import type { Draft } from '../store/draft.js';
import type { RecordChange } from '../store/repository.js';
import { layRows, type Loaded, type Loading } from './apply-rows.js';
import type { Line } from './read-sheets.js';
import { Notes } from './warnings.js';

/** Creates and updates the records of some sheets, under the same rules as a request's. It throws if any has a fault. */
export async function load(draft: Draft, sheets: { lines: Line[]; report: SheetReport }) {
  const loading = { draft, report: sheets.report.copy(), notes: new Notes() };
  // A row that could not be read would be missed by all that refer to it.
  if (loading.report.faults.length > 0) throw loading.report.refusal();
  const byKind = groupBy(sheets.lines, ({ kind }) => kind);
  const isPart = ([kind]: [Line['kind'], Line[]]) => Number(linksOf(kind).some(({ isOwner }) => isOwner));
  const all: Loaded[][] = [];
  for (const [kind, lines] of [...byKind].sort((one, other) => isPart(one) - isPart(other))) {
    all.push(await layRows(loading, kind, await withOwners(loading, lines)));
  }
  for (const [kind, lines] of byKind) {
    for (const { to, field } of linksOf(kind))
      await draft.load(
        to,
        lines.flatMap(({ row }) => keyOf(to, { [to.key[0]]: row[field] }) ?? []),
      );
  }

  const loaded = all.flat();
  for (const step of [checkLanguages, drawConsequences, settleKiosks, judge]) {
    await forEachInSeries(loaded, async (record) => {
      const after = await draft.get(record.kind, record.key);
      if (after) await step(loading, { ...record, after });
    });
  }
  if (loading.report.faults.length > 0) throw loading.report.refusal();
  return { tables: tally(draft, byKind, loaded), warnings: loading.notes.following(loading.report) };
}

type Step = (loading: Loading, change: Loaded & RecordChange) => Promise<void>;

/** A centre's day or holiday says nothing without the centre. */
async function withOwners({ draft, notes }: Loading, lines: Line[]): Promise<Line[]> {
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
      notes.add(
        line,
        field,
        'ownerless',
        `there is no ${named(to, line.row[field])}, so the row was left out.`,
      );
  });
  return kept;
}

const checkLanguages: Step = async ({ draft, notes }, { kind, after, lines }) => {
  for (const line of hasLanguage(kind) ? lines : []) {
    const langCode = String(line.row.langCode);
    if (!(await isDeclared(draft, langCode)))
      notes.add(
        line,
        'langCode',
        langCode,
        `${quoted(langCode)} is not among the languages. The row was kept.`,
      );
  }
  const lacking = isTranslated(kind) ? await languagesLacking(draft, kind, after) : [];
  if (lacking.length === 0) return;
  const outcome = kind.awaitsLanguages ? ', and is inactive until it has' : '';
  notes.add(
    lines[0],
    'langCode',
    `lacks ${lacking.join()}`,
    `the ${named(kind, after.key)} has no text in ${lacking.join(', ')}${outcome}.`,
  );
  if (kind.awaitsLanguages) draft.put(kind, { ...after, isActive: false });
};

const drawConsequences: Step = async ({ draft }, change) => {
  // New machines are left to `settleKiosks`.
  for (const consequence of consequencesOf(change.kind))
    if (change.before ?? consequence !== countKiosk) await consequence(change, draft);
};

const settleKiosks: Step = async ({ draft }, { kind, after, lines }) => {
  // What a sheet states is the count after its machines have moved.
  const numberOfKiosks = kind === centre && lines[0].row.numberOfKiosks;
  if (typeof numberOfKiosks === 'number')
    draft.put(kind, { ...after, values: { ...after.values, numberOfKiosks } });
  if (kind === centre || kind === machine)
    await raiseKiosks(draft, kind === centre ? after.key : after.values.regCenterId);
};

const judge: Step = async ({ draft, report, notes }, change) => {
  const [first] = change.lines;
  for await (const { field, code, sentence, weight, langCode } of findingsOn(change, draft)) {
    const line = change.lines.find(({ row }) => row.langCode === langCode) ?? first;
    if (weight) notes.add(line, field, code, `${sentence} It was kept as it is.`);
    else report.problem(line.place, line.columnOf(field), sentence);
  }
};

function tally(draft: Draft, byKind: Map<Line['kind'], Line[]>, loaded: Loaded[]) {
  const changed = new Set(draft.changes.map(({ after }) => after.uid));
  const records = groupBy(loaded, ({ kind }) => kind);
  return Array.from(byKind, ([kind, { length: rows }]) => {
    const own = records.get(kind) ?? [];
    const created = own.filter(({ before }) => !before).length;
    const updated = own.filter(({ before }) => before && changed.has(before.uid)).length;
    return { table: kind.tables[0], rows, created, updated, unchanged: own.length - created - updated };
  });
}

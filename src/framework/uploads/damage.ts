// Finds the damage that shows only beside other rows, or beside what is stored.
import {
  forEachPaced,
  FORMAT_AS_TEXT,
  groupBy,
  languageMismatch,
  languageName,
  mapPaced,
  quoted,
  type SheetReport,
  usualScript,
} from '../../platform/index.js';
import type { LayoutContext } from '../layouts/layout.js';
import { keyOf } from '../model/codes.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** A few names in Latin letters are normal in any language, so only this many show that the language is wrong. */
const MIN_LATIN_NAMES = 10;

/** Reports damaged rows, and returns those that have no error. */
export async function withoutDamaged(
  rows: EntityRow[],
  { report, stored, invalidKeys }: LayoutContext,
): Promise<EntityRow[]> {
  const checkCode = await codeChecker(rows, stored, report);
  const sound = await mapPaced(rows, (row) => {
    const errorCount = report.errors.length;
    const mismatch = languageMismatch(row.language, row.patch.name ?? '');
    if (mismatch) report.warnAt(row.place, 'language', mismatch, { kind: mismatch });
    checkCode(row);
    if (report.errors.length === errorCount) return row;
    invalidKeys.add(keyOf(row.code));
    return undefined;
  });
  for (const [language, ofLanguage] of groupBy(rows, (row) => row.language))
    warnIfAllLatin(language, ofLanguage, report);
  return sound;
}

function warnIfAllLatin(language: string, rows: EntityRow[], report: SheetReport): void {
  const isLatin = ({ patch: { name = '' } }: EntityRow) => /^[ -\u024F]*$/.test(name);
  if (
    rows.length < MIN_LATIN_NAMES ||
    (usualScript(language) ?? 'Latn') === 'Latn' ||
    language.startsWith('sr') ||
    !rows.every(isLatin)
  )
    return;
  report.warn(
    `All the names in ${languageName(language) ?? language} are in Latin letters. If they are English, use the language en, and if they are meant so, ${language}-Latn.`,
  );
}

/** What a spreadsheet makes of a code that looks like a number: 110 of 0110, and 2.1 of 2.10. */
function asNumber(code: string): string | undefined {
  return /^\+?\d+(\.\d+)?(e\d+)?$/i.test(code) ? String(Number(Number(code).toPrecision(15))) : undefined;
}

async function codeChecker(
  rows: EntityRow[],
  stored: Snapshot,
  report: SheetReport,
): Promise<(row: EntityRow) => void> {
  const keys = new Set<string>();
  const ids = new Set<string | undefined>();
  await forEachPaced(rows, ({ code, patch }) => {
    keys.add(keyOf(code));
    ids.add(patch.entityId);
  });
  const holders = new Map<string, string>();
  const unchangedCodes = new Map<string, string>();
  await forEachPaced(stored.entities, ({ code, variants }) => {
    for (const { entityId } of variants) if (ids.has(entityId)) holders.set(entityId, code);
    const number = asNumber(code);
    if (number !== undefined && !keys.has(keyOf(code))) unchangedCodes.set(number, code);
  });

  return ({ place, code: written, patch: { entityId } }) => {
    const own = stored.find(written);
    const code = own?.code ?? written;
    const isNewId = entityId !== undefined && !own?.variants.some((variant) => variant.entityId === entityId);
    const holder = isNewId ? (holders.get(entityId) ?? code) : code;
    if (isNewId) holders.set(entityId, holder);
    const changed = (original: string) =>
      `a spreadsheet has probably changed ${quoted(original)} into ${quoted(written)}. ${FORMAT_AS_TEXT}`;
    const original = own ? undefined : unchangedCodes.get(asNumber(code) ?? '');
    if (keyOf(holder) !== keyOf(code)) {
      const clash = `the id ${quoted(entityId ?? '')} belongs to ${quoted(holder)}`;
      // A spreadsheet changes a whole column, so a file that has both spellings means both, as an export does.
      if (asNumber(code) !== undefined && asNumber(code) === asNumber(holder) && !keys.has(keyOf(holder)))
        report.addError(place, 'code', `${clash}, so ${changed(holder)}`);
      else
        report.warnAt(place, 'id', `${clash} too. Other systems refer to an entity by its id.`, {
          kind: 'shared id',
        });
    } else if (original !== undefined) {
      report.warnAt(place, 'code', `this adds a new entry, but ${changed(original)}`, {
        kind: 'changed code',
      });
    }
  };
}

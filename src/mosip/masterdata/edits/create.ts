import type { Kind } from '../model/declaration.js';
import { invalidField, masterDataError, nounAndKey } from '../model/errors.js';
import { isTranslated } from '../model/kind.js';
import { mergeRow } from '../model/merge.js';
import { foldCase, keyOf, type MasterRecord, type Row, type Value } from '../model/record.js';
import { findTranslations, missingLanguages } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';
import { withFirstCause } from './first-cause.js';
import { keyGenerator } from './keys.js';
import { readRequest } from './requests.js';
import { type EditContext, saveInScope } from './save.js';

/** Creates a record, or adds a language to an existing one. */
export function create(edit: EditContext, kind: Kind, request: Row): Promise<MasterRecord> {
  return withFirstCause(edit.draft, kind, request, createRecord(edit, kind, request));
}

async function createRecord(edit: EditContext, kind: Kind, request: Row): Promise<MasterRecord> {
  const { draft, scope } = edit;
  const row = await readRequest(draft, kind, request, 'create');
  row[kind.key[0]] ??= await keyFor(draft, kind, row);
  const key = keyOf(kind, row) ?? '';
  const stored = await draft.get(kind, key);
  if (stored?.isDeleted && kind.decommissions)
    throw masterDataError(
      kind.codes.exists,
      `The ${nounAndKey(kind, key)} has been decommissioned, and its id cannot be used again.`,
    );
  const before = stored?.isDeleted ? undefined : stored;
  if (before) {
    await scope.assertContains(kind, before);
    assertAddsToRecord(kind, before, row);
  }

  const missing = isTranslated(kind)
    ? await missingLanguages(draft, kind, mergeRow(kind, before, row, draft))
    : [];
  if (missing.includes(draft.languages[0])) {
    const advice = `Create the ${kind.noun} in "${draft.languages[0]}" first, and then send its ${kind.key[0]} with each translation.`;
    throw masterDataError('383', `langCode: the primary language must come first. ${advice}`);
  }
  const wantsActive = !kind.startsInactive && row.isActive !== false;
  const activates = wantsActive && !(kind.inactiveUntilTranslated && missing.length > 0);
  const waiting = activates ? await keysWaitingForLanguages(draft, kind, before, row) : [];
  // Adding a translation activates only a record that was waiting for a language, not one that was deactivated.
  const isActive = before && !kind.isMapping ? before.isActive || waiting.includes(before.key) : activates;
  const given = Object.entries(row).filter(([, value]) => value !== null);
  const saved = await saveInScope(edit, kind, { ...Object.fromEntries(given), isActive });
  for (const other of await findTranslations(draft, kind, saved.values))
    if (waiting.includes(other.key)) draft.put(kind, { ...other, isActive: true });
  return saved;
}

/** Returns the keys of the records that this row translates and that still lack a required language. */
async function keysWaitingForLanguages(draft: Draft, kind: Kind, before: MasterRecord | undefined, row: Row) {
  const keys = [];
  for (const record of kind.inactiveUntilTranslated
    ? [before ?? [], await findTranslations(draft, kind, row)].flat()
    : [])
    if ((await missingLanguages(draft, kind, record)).length > 0) keys.push(record.key);
  return keys;
}

/** Returns the key of the existing record that this row repeats or translates, or else a new key. */
async function keyFor(draft: Draft, kind: Kind, row: Row): Promise<Value | undefined> {
  const { title = '' } = kind;
  const translations = await findTranslations(draft, kind, row);
  const textOf = ({ texts }: MasterRecord) => texts[String(row.langCode)];
  const same = translations.find(
    (record) => textOf(record) && foldCase(textOf(record)?.[title]) === foldCase(row[title]),
  );
  const joined =
    same ?? translations.find((record) => !textOf(record) && !conflictingField(kind, record, row));
  return joined ? joined.values[kind.key[0]] : (await keyGenerator(draft, kind))();
}

/** Throws unless the row adds a language to the existing record, or reactivates a mapping. */
function assertAddsToRecord(kind: Kind, before: MasterRecord, row: Row): void {
  if (kind.isMapping && !before.isActive) return;
  if (!isTranslated(kind) || before.texts[String(row.langCode)])
    throw masterDataError(
      kind.codes.exists,
      `The ${nounAndKey(kind, before.key)} already exists. Change it with PUT.`,
    );
  const field = conflictingField(kind, before, row);
  if (field)
    throw invalidField(
      field,
      `all languages share it, and it is ${JSON.stringify(before.values[field])}. Change it with PUT.`,
    );
}

function conflictingField({ fields }: Kind, { values }: MasterRecord, row: Row): string | undefined {
  return Object.keys(fields).find(
    (field) => field in values && (row[field] ?? values[field]) !== values[field],
  );
}

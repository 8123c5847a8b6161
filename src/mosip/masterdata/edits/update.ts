import type { Kind } from '../model/declaration.js';
import { INVALID, masterDataError, notFound, nounAndKey } from '../model/errors.js';
import { mergeRow } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { missingLanguages } from '../rules/languages.js';
import { withFirstCause } from './first-cause.js';
import { readRequest } from './requests.js';
import { type EditContext, findExisting, saveInScope } from './save.js';

/** Replaces the fields that the request gives. A language that the record lacks is added. */
export function update(edit: EditContext, kind: Kind, request: Row): Promise<MasterRecord> {
  return withFirstCause(edit.draft, kind, request, updateRecord(edit, kind, request));
}

async function updateRecord(edit: EditContext, kind: Kind, request: Row): Promise<MasterRecord> {
  const { draft } = edit;
  const row = await readRequest(draft, kind, request, 'update');
  const before = await findExisting(draft, kind, row);
  if (!before) throw notFound(kind, keyOf(kind, row));
  const isStrict = kind.inactiveUntilTranslated === 'strict';
  const missing = kind.inactiveUntilTranslated
    ? await missingLanguages(draft, kind, mergeRow(kind, before, row, draft))
    : [];
  if (isStrict && row.isActive && missing.length > 0) throw missingLanguagesError(kind, before, missing);
  const after = await saveInScope(edit, kind, { ...row, isActive: row.isActive && missing.length === 0 });
  // Every update must include isActive, so an update counts as a request for the record's current state only if it
  // changes nothing else. Clients repeat the same isActive with each translation, so updates in other languages than
  // the primary one are accepted.
  if (isStrict && after === before && row.langCode === draft.languages[0]) throw alreadyInState(kind, before);
  return after;
}

export async function setActive(
  edit: EditContext,
  kind: Kind,
  record: MasterRecord,
  isActive: boolean,
): Promise<void> {
  await edit.scope.assertContains(kind, record);
  if (record.isActive === isActive) {
    if (kind.codes.alreadyActive) throw alreadyInState(kind, record);
    return;
  }
  const missing =
    isActive && kind.inactiveUntilTranslated ? await missingLanguages(edit.draft, kind, record) : [];
  if (missing.length > 0) throw missingLanguagesError(kind, record, missing);
  await saveInScope(edit, kind, { ...record.values, isActive });
}

function alreadyInState(kind: Kind, { key, isActive }: MasterRecord) {
  const code = isActive ? kind.codes.alreadyActive : kind.codes.alreadyInactive;
  return masterDataError(
    code ?? INVALID,
    `The ${nounAndKey(kind, key)} is already ${isActive ? 'active' : 'inactive'}.`,
  );
}

function missingLanguagesError(kind: Kind, { key }: MasterRecord, missing: string[]) {
  const message = `The ${nounAndKey(kind, key)} cannot be active until it has text in ${missing.join(', ')}.`;
  return masterDataError(kind.codes.lacksLanguage, message);
}

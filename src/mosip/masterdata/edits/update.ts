import type { Kind } from '../model/declaration.js';
import { missing, named, refusal } from '../model/errors.js';
import { merged } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { languagesLacking } from '../rules/languages.js';
import { readRequest } from './requests.js';
import { type Edit, existing, saveWithin } from './save.js';

/** Replaces the fields that the request gives. A language that the record lacks is added. */
export async function update(edit: Edit, kind: Kind, request: Row): Promise<MasterRecord> {
  const { draft } = edit;
  const row = await readRequest(draft, kind, request, 'update');
  const before = await existing(draft, kind, row);
  if (!before) throw missing(kind, keyOf(kind, row));
  const isStrict = kind.awaitsLanguages === 'strictly';
  const lacking = kind.awaitsLanguages
    ? await languagesLacking(draft, kind, merged(kind, before, row, draft))
    : [];
  if (isStrict && row.isActive && lacking.length > 0) throw lacksLanguages(kind, before, lacking);
  const after = await saveWithin(edit, kind, { ...row, isActive: row.isActive && lacking.length === 0 });
  // Every update states isActive, so only one that changes nothing else asks for the state that the record is in.
  // A client sends the same state with each translation, and those are let pass.
  if (isStrict && after === before && row.langCode === draft.languages[0]) throw alreadySo(kind, before);
  return after;
}

export async function setActive(
  edit: Edit,
  kind: Kind,
  record: MasterRecord,
  isActive: boolean,
): Promise<void> {
  await edit.reach.require(kind, record);
  if (record.isActive === isActive) throw alreadySo(kind, record);
  const lacking = isActive && kind.awaitsLanguages ? await languagesLacking(edit.draft, kind, record) : [];
  if (lacking.length > 0) throw lacksLanguages(kind, record, lacking);
  await saveWithin(edit, kind, { ...record.values, isActive });
}

function alreadySo(kind: Kind, { key, isActive }: MasterRecord) {
  const code = isActive ? kind.codes.alreadyActive : kind.codes.alreadyInactive;
  return refusal(code, `The ${named(kind, key)} is ${isActive ? 'active' : 'inactive'} already.`);
}

function lacksLanguages(kind: Kind, { key }: MasterRecord, lacking: string[]) {
  const message = `The ${named(kind, key)} cannot be active until it has been given in ${lacking.join(', ')}.`;
  return refusal(kind.codes.lacksLanguage, message);
}

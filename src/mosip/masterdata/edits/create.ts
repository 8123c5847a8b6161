import type { Kind } from '../model/declaration.js';
import { invalid, named, refusal } from '../model/errors.js';
import { isTranslated } from '../model/kind.js';
import { merged } from '../model/merge.js';
import { folded, keyOf, type MasterRecord, type Row, type Value } from '../model/record.js';
import { alikeTo, languagesLacking } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';
import { keyMaker } from './keys.js';
import { readRequest } from './requests.js';
import { type Edit, saveWithin } from './save.js';

/** Creates a record, or gives one another language. */
export async function create(edit: Edit, kind: Kind, request: Row): Promise<MasterRecord> {
  const { draft, reach } = edit;
  const row = await readRequest(draft, kind, request, 'create');
  row[kind.key[0]] ??= await keyFor(draft, kind, row);
  const key = keyOf(kind, row) ?? '';
  const stored = await draft.get(kind, key);
  if (stored?.isDeleted && kind.decommissions)
    throw refusal(
      kind.codes.exists,
      `The ${named(kind, key)} has been decommissioned, and its id is not used again.`,
    );
  const before = stored?.isDeleted ? undefined : stored;
  if (before) {
    await reach.require(kind, before);
    requireAddition(kind, before, row);
  }

  const lacking = isTranslated(kind)
    ? await languagesLacking(draft, kind, merged(kind, before, row, draft))
    : [];
  if (lacking.includes(draft.languages[0])) {
    const advice = `Create the ${kind.noun} in "${draft.languages[0]}" first, and then send its ${kind.key[0]} with each translation.`;
    throw refusal('383', `langCode: the primary language must come first. ${advice}`);
  }
  const isAsked = !kind.startsInactive && row.isActive !== false;
  const activates = isAsked && !(kind.awaitsLanguages && lacking.length > 0);
  const waiting = activates ? await awaitingLanguages(draft, kind, before, row) : [];
  // A translation does not undo a deactivation.
  const isActive = before && !kind.isMapping ? before.isActive || waiting.includes(before.key) : activates;
  const given = Object.entries(row).filter(([, value]) => value !== null);
  const saved = await saveWithin(edit, kind, { ...Object.fromEntries(given), isActive });
  for (const other of await alikeTo(draft, kind, saved.values))
    if (waiting.includes(other.key)) draft.put(kind, { ...other, isActive: true });
  return saved;
}

/** The keys of those records that this row translates, and that have so far lacked a required language. */
async function awaitingLanguages(draft: Draft, kind: Kind, before: MasterRecord | undefined, row: Row) {
  const keys = [];
  for (const record of kind.awaitsLanguages ? [before ?? [], await alikeTo(draft, kind, row)].flat() : [])
    if ((await languagesLacking(draft, kind, record)).length > 0) keys.push(record.key);
  return keys;
}

async function keyFor(draft: Draft, kind: Kind, row: Row): Promise<Value | undefined> {
  const { title = '' } = kind;
  const alike = await alikeTo(draft, kind, row);
  const textOf = ({ texts }: MasterRecord) => texts[String(row.langCode)];
  const same = alike.find(
    (record) => textOf(record) && folded(textOf(record)?.[title]) === folded(row[title]),
  );
  const joined = same ?? alike.find((record) => !textOf(record) && !disagreement(kind, record, row));
  return joined ? joined.values[kind.key[0]] : (await keyMaker(draft, kind))();
}

function requireAddition(kind: Kind, before: MasterRecord, row: Row): void {
  if (kind.isMapping && !before.isActive) return;
  if (!isTranslated(kind) || before.texts[String(row.langCode)])
    throw refusal(kind.codes.exists, `The ${named(kind, before.key)} exists already. Change it with PUT.`);
  const field = disagreement(kind, before, row);
  if (field)
    throw invalid(
      field,
      `all languages share it, and it is ${JSON.stringify(before.values[field])}. Change it with PUT.`,
    );
}

function disagreement({ fields }: Kind, { values }: MasterRecord, row: Row): string | undefined {
  return Object.keys(fields).find(
    (field) => field in values && (row[field] ?? values[field]) !== values[field],
  );
}

import type { Kind } from '../model/declaration.js';
import { refusal } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { merged } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { consequencesOf, findingsOn } from '../rules/all.js';
import type { Finding } from '../rules/rule.js';
import type { Draft } from '../store/draft.js';
import type { Reach } from '../zone-scope.js';

/** What a use case works with, while no other writer of master data runs. */
export interface Edit {
  draft: Draft;
  reach: Reach;
}

export async function existing(draft: Draft, kind: Kind, row: Row): Promise<MasterRecord | undefined> {
  const record = await draft.get(kind, keyOf(kind, row) ?? '');
  return record?.isDeleted ? undefined : record;
}

/** Lays a row over its record, or makes the record, and holds the change to every rule of its kind. */
export async function save(draft: Draft, kind: Kind, row: Row): Promise<MasterRecord> {
  const before = await existing(draft, kind, row);
  const change = { kind, before, after: draft.put(kind, merged(kind, before, row, draft)) };
  for (const consequence of consequencesOf(kind)) await consequence(change, draft);
  await refuseAny(findingsOn(change, draft));
  return change.after;
}

/** The same, for a caller whose zones must hold the record as it was and as it becomes, and all that a mapping joins. */
export async function saveWithin({ draft, reach }: Edit, kind: Kind, row: Row): Promise<MasterRecord> {
  const before = await existing(draft, kind, row);
  if (before) await reach.require(kind, before);
  const after = merged(kind, before, row, draft);
  await reach.require(kind, after);
  for (const { to, field } of kind.isMapping ? linksOf(kind) : []) {
    const member = await draft.find(to, after.values[field]);
    if (member) await reach.require(to, member);
  }
  return save(draft, kind, row);
}

export async function refuseAny(findings: AsyncIterable<Finding>): Promise<void> {
  for await (const { field, code, sentence, weight } of findings)
    if (weight !== 'remark') throw refusal(code, `${field}: ${sentence}`);
}

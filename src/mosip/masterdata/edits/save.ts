import type { Kind } from '../model/declaration.js';
import { masterDataError } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { mergeRow } from '../model/merge.js';
import { keyOf, type MasterRecord, type Row } from '../model/record.js';
import { sideEffectsOf, validate } from '../rules/all.js';
import type { Finding } from '../rules/rule.js';
import type { Draft } from '../store/draft.js';
import type { ZoneScope } from '../zone-scope.js';

/** The context of a write. No other write of master data runs at the same time. */
export interface EditContext {
  draft: Draft;
  scope: ZoneScope;
}

export async function findExisting(draft: Draft, kind: Kind, row: Row): Promise<MasterRecord | undefined> {
  const record = await draft.get(kind, keyOf(kind, row) ?? '');
  return record?.isDeleted ? undefined : record;
}

/** Applies a row to its record or creates the record, runs the side effects, and validates the change. */
export async function save(draft: Draft, kind: Kind, row: Row): Promise<MasterRecord> {
  const before = await findExisting(draft, kind, row);
  const change = { kind, before, after: draft.put(kind, mergeRow(kind, before, row, draft)) };
  for (const sideEffect of sideEffectsOf(kind)) await sideEffect(change, draft);
  await assertNoErrors(validate(change, draft));
  return change.after;
}

/**
 * Like `save`, but the caller's zones must contain the record both before and after the change, and every record that a
 * mapping joins.
 */
export async function saveInScope(
  { draft, scope }: EditContext,
  kind: Kind,
  row: Row,
): Promise<MasterRecord> {
  const before = await findExisting(draft, kind, row);
  if (before) await scope.assertContains(kind, before);
  const after = mergeRow(kind, before, row, draft);
  await scope.assertContains(kind, after);
  for (const { to, field } of kind.isMapping ? linksOf(kind) : []) {
    const member = await draft.find(to, after.values[field]);
    if (member) await scope.assertContains(to, member);
  }
  return save(draft, kind, row);
}

export async function assertNoErrors(findings: AsyncIterable<Finding>): Promise<void> {
  for await (const { field, code, message, severity } of findings)
    if (severity !== 'warning') throw masterDataError(code, `${field}: ${message}`);
}

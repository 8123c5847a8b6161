import { isDeepStrictEqual } from 'node:util';
import type { Change, LogWriter } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { addFormerCode, DEFAULT_STATUS, type Entity, type Variant, variantIn } from '../model/entity.js';
import { Draft } from './draft.js';
import { assignEntityIds } from './entity-ids.js';
import { saveChanges } from './save.js';

/** Neo4j Community has one account, so a direct edit has no author of its own. */
const AUTHOR = 'cypher';

/**
 * Logs a revision for the entities that the guard has marked as directly edited, where they differ from their last
 * logged state. It first fills in what Cadre maintains itself: ids, authors, dates, former codes and search text.
 */
export async function logDirectEdits(writer: LogWriter<Entity>, defaultLanguage: string) {
  const uids = await writer.takeDirectEdits();
  if (uids.length === 0) return;
  const logged = await writer.past.existingAt(uids, writer.revision);
  const draft = new Draft(writer.run);
  await draft.loadByUid(uids);
  const current = new Map(draft.changes.map(({ uid, after }) => [uid, after]));

  const edits = uids.flatMap((uid): Change<Entity>[] => {
    const before = logged.get(uid) ?? null;
    const after = current.get(uid) ?? null;
    const code = (after ?? before)?.code;
    return code === undefined ? [] : [{ uid, key: keyOf(code), before, after }];
  });
  for (const { before, after } of edits) {
    if (before && after && before.code !== after.code) addFormerCode(after, before.code);
    for (const variant of after?.variants ?? [])
      completeVariant(variant, before && variantIn(before, variant.language), writer.now);
  }
  const saveIdCounter = await assignEntityIds(writer.run, edits);
  await saveIdCounter();
  await saveChanges(writer.run, draft.changes, { defaultLanguage, refresh: true });
  await writer.append({ by: AUTHOR, action: 'direct-edit' }, edits);
}

function completeVariant(variant: Variant, logged: Variant | null | undefined, now: string): void {
  if (!logged) {
    variant.status ??= DEFAULT_STATUS;
    variant.createdAt ??= now;
    variant.createdBy ??= AUTHOR;
    variant.updatedAt ??= now;
    variant.updatedBy ??= AUTHOR;
    return;
  }
  variant.entityId ||= logged.entityId;
  if (isDeepStrictEqual(variant, logged)) return;
  if (variant.updatedAt === logged.updatedAt) variant.updatedAt = now;
  if (variant.updatedBy === logged.updatedBy) variant.updatedBy = AUTHOR;
}

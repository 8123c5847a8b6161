import { isDeepStrictEqual } from 'node:util';
import { type Change, HEAP_BYTES, type Logger, type LogWriter, statement } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { addFormerCode, DEFAULT_STATUS, type Entity, type Variant, variantIn } from '../model/entity.js';
import { withAliases } from './aliases.js';
import { batchesBySize, combinedSizes } from './batches.js';
import { Draft } from './draft.js';
import { assignEntityIds } from './entity-ids.js';
import { graphSource } from './entity-source.js';
import { saveChanges } from './save.js';

export const MARK_EDITED = statement('framework/entities-mark-some-edited');

/** Neo4j Community has one account, so a direct edit has no author of its own. */
const AUTHOR = 'cypher';

/** A batch is what Cadre holds in its heap at once, and a transaction's batches are what Neo4j holds in its own. */
const ENTITIES_PER_BATCH = 1000;
const BATCHES_PER_TRANSACTION = 10;
/** Logging an entity takes several copies of its text, at two bytes a character. */
const MAX_ENTITY_CHARACTERS = HEAP_BYTES / 16;

/** Logs the entities that the guard has marked as directly edited, where they differ from their last logged state. */
export class DirectEditLogger {
  constructor(
    private readonly defaultLanguage: string,
    private readonly logger: Logger,
  ) {}

  /** Logs as many as one transaction can take, as one revision. The others stay marked. */
  async logSome(writer: LogWriter<Entity>): Promise<{ hasMore: boolean }> {
    const { uids, hasMore } = await writer.takeDirectEdits(ENTITIES_PER_BATCH * BATCHES_PER_TRANSACTION);
    if (uids.length === 0) return { hasMore };
    const revision = writer.revision + 1;
    const batches = await this.#batchesOf(writer, uids);
    const rest = batches.splice(BATCHES_PER_TRANSACTION).flat();
    for (const batch of batches) await this.#logBatch(writer, batch, revision);
    if (rest.length > 0) await writer.run(MARK_EDITED, { uids: rest });
    return { hasMore: hasMore || rest.length > 0 };
  }

  /** An entity that can never fit in the heap is left out, because it would otherwise fail every later write. */
  async #batchesOf({ run, revision }: LogWriter<Entity>, uids: string[]): Promise<string[][]> {
    const sizes = await combinedSizes(run, uids, revision);
    const fits = (uid: string) => (sizes.get(uid) ?? 0) <= MAX_ENTITY_CHARACTERS;
    for (const uid of uids.filter((each) => !fits(each)))
      this.logger.error(
        { uid },
        'a directly edited entity is too large for the heap, and is not logged: shorten its text',
      );
    return batchesBySize(uids.filter(fits), sizes, ENTITIES_PER_BATCH);
  }

  /** It first fills in what Cadre maintains itself: ids, authors, dates, former codes and search text. */
  async #logBatch(writer: LogWriter<Entity>, uids: string[], revision: number): Promise<void> {
    const logged = await writer.past.existingAt(uids, revision - 1);
    const draft = new Draft(graphSource(writer.run));
    await draft.loadByUid(uids);

    const edits = uids.flatMap((uid): Change<Entity>[] => {
      const before = logged.get(uid) ?? null;
      const after = draft.findByUid(uid) ?? null;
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
    await saveChanges(writer.run, draft.changes, { defaultLanguage: this.defaultLanguage, refresh: true });
    await writer.append({ by: AUTHOR, action: 'direct-edit' }, edits.map(withAliases), { revision });
  }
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

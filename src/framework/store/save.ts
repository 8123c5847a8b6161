import {
  bestVariant,
  type Change,
  chunksByWeight,
  forEachOverlapped,
  groupBy,
  type Run,
  runForRows,
  statement,
} from '../../platform/index.js';
import { keyOf, sortKeyOf } from '../model/codes.js';
import { type Entity, LINEAGE_FIELDS } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import { differences } from './differences.js';
import { saveMappings } from './save-mappings.js';
import { saveVariants } from './save-variants.js';

const CREATE = statement('framework/entities-create');
const UPDATE = statement('framework/entities-update');
const RELEASE_KEYS = statement('framework/entities-release-keys');
const DELETE = statement('framework/entities-delete');

export interface SaveOptions {
  defaultLanguage: string;
  /** Rewrites captions and search text even where nothing seems to have changed, as a direct edit needs. */
  refresh?: boolean;
  /** Reports progress. It is called twice for each batch of changes: after its nodes, and after its mappings. */
  advance?: (count: number) => void;
}

/** A batch is sent as one or a few statements. Serialising a much larger one would delay other requests. */
const BATCH_WEIGHT = 1000;

/** Writing a variant takes about as long as writing eight mappings. */
const weightOf = ({ after }: Change<Entity>) =>
  1 + 8 * (after?.variants.length ?? 0) + (after?.children.length ?? 0);

/** Brings the graph from each change's `before` to its `after`, writing only what differs. */
export async function saveChanges(
  run: Run,
  changes: readonly Change<Entity>[],
  options: SaveOptions,
): Promise<void> {
  await freeKeys(run, changes.flatMap(splitTypeChange));
  // All nodes are saved before any mapping, because a mapping may point to a node of a later batch.
  for (const save of [saveNodes, saveMappings]) {
    await forEachOverlapped(chunksByWeight(changes, BATCH_WEIGHT, weightOf), async (batch) => {
      await save(run, batch.flatMap(splitTypeChange), options);
      options.advance?.(batch.length);
    });
  }
}

/** Turns a change of type into a delete and a create, because the new type has different relationships. */
function splitTypeChange(change: Change<Entity>): Change<Entity>[] {
  const { before, after } = change;
  if (!before || !after || before.type === after.type) return [change];
  return [
    { ...change, after: null },
    { ...change, before: null },
  ];
}

/**
 * Frees the keys of deleted and renamed entities first. A code may pass from one entity to another within a write, and
 * Neo4j checks the uniqueness constraint for each statement, not only at the commit.
 */
async function freeKeys(run: Run, changes: readonly Change<Entity>[]): Promise<void> {
  const deleted = changes.flatMap(({ uid, before, after }) => (before && !after ? uid : []));
  const renamed = changes.flatMap(({ uid, before, after }) =>
    before && after && before.code !== after.code ? uid : [],
  );
  await runForRows(run, DELETE, deleted);
  await runForRows(run, RELEASE_KEYS, renamed);
}

async function saveNodes(run: Run, changes: readonly Change<Entity>[], options: SaveOptions): Promise<void> {
  const { defaultLanguage, refresh = false } = options;
  const nodeOf = (entity: Entity) => codeNode(entity, defaultLanguage);
  const created = changes.flatMap(({ before, after }) => (after && !before ? after : []));
  // Only what differs is written, so that a concurrent direct edit of the code is not overwritten.
  const updated = changes.flatMap(({ uid, before, after }) => {
    if (!before || !after) return [];
    // `freeKeys` has removed the key of an entity whose code changed, even if only in its letter case.
    const current = refresh || before.code !== after.code ? { code: before.code } : nodeOf(before);
    const properties = differences(current, nodeOf(after));
    return Object.keys(properties).length > 0 ? { ...properties, uid } : [];
  });
  // Neo4j runs these statements in the order sent, so the entities exist before their variants are created.
  await Promise.all([
    ...Array.from(
      groupBy(created, ({ type }) => type),
      ([type, entities]) =>
        runForRows(run, CREATE, entities.map(nodeOf).map(withoutNulls), { label: ENTITY_TYPES[type].label }),
    ),
    runForRows(run, UPDATE, updated),
    saveVariants(run, changes, refresh),
  ]);
}

function codeNode(entity: Entity, defaultLanguage: string): Record<string, unknown> {
  const { uid, code, variants } = entity;
  const caption = bestVariant(variants, defaultLanguage, defaultLanguage);
  return {
    uid,
    code,
    ...Object.fromEntries(LINEAGE_FIELDS.map((field) => [field, entity[field] ?? null])),
    key: keyOf(code),
    sortKey: sortKeyOf(code),
    ...(caption && { name: caption.name }),
  };
}

function withoutNulls(properties: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(properties).filter(([, value]) => value !== null));
}

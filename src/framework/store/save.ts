import { isDeepStrictEqual } from 'node:util';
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
import type { Entity } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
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
  /** Told of each batch of changes, twice: for its nodes, and for its mappings. */
  advance?: (count: number) => void;
}

/** Each is one or a few statements. Much more, and packing it would hold up other requests. */
const BATCH_WEIGHT = 1000;

/** A variant takes about as long as eight mappings. */
const weightOf = ({ after }: Change<Entity>) =>
  1 + 8 * (after?.variants.length ?? 0) + (after?.children.length ?? 0);

/** Brings the graph from each change's `before` to its `after`, writing only what differs. */
export async function saveChanges(
  run: Run,
  changes: readonly Change<Entity>[],
  options: SaveOptions,
): Promise<void> {
  await freeKeys(run, changes.flatMap(withoutRetyping));
  // All nodes first, since a mapping may lead to one of a later batch.
  for (const save of [saveNodes, saveMappings]) {
    await forEachOverlapped(chunksByWeight(changes, BATCH_WEIGHT, weightOf), async (batch) => {
      await save(run, batch.flatMap(withoutRetyping), options);
      options.advance?.(batch.length);
    });
  }
}

/** An entity of another type has other edges too, so it is made anew. */
function withoutRetyping(change: Change<Entity>): Change<Entity>[] {
  const { before, after } = change;
  if (!before || !after || before.type === after.type) return [change];
  return [
    { ...change, after: null },
    { ...change, before: null },
  ];
}

/** A code may pass from one entity to another in the same write, and Neo4j checks each statement by itself. */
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
  const updated = changes.flatMap(({ before, after }) =>
    before && after && (refresh || !isDeepStrictEqual(nodeOf(before), nodeOf(after))) ? nodeOf(after) : [],
  );
  // Neo4j runs them in the order sent.
  await Promise.all([
    ...Array.from(
      groupBy(created, ({ type }) => type),
      ([type, entities]) =>
        runForRows(run, CREATE, entities.map(nodeOf), { label: ENTITY_TYPES[type].label }),
    ),
    runForRows(run, UPDATE, updated),
    saveVariants(run, changes, refresh),
  ]);
}

function codeNode({ uid, code, formerCodes, variants }: Entity, defaultLanguage: string) {
  const caption = bestVariant(variants, defaultLanguage, defaultLanguage);
  return {
    uid,
    code,
    formerCodes: formerCodes ?? null,
    key: keyOf(code),
    sortKey: sortKeyOf(code),
    ...(caption && { name: caption.name }),
  };
}

import { isDeepStrictEqual } from 'node:util';
import {
  bestVariant,
  type Change,
  chunks,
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
const DELETE = statement('framework/entities-delete');

export interface SaveOptions {
  defaultLanguage: string;
  /** Rewrites captions and search text even where nothing seems to have changed, as a direct edit needs. */
  refresh?: boolean;
  /** Told of each batch of changes, twice: for its nodes, and for its mappings. */
  advance?: (count: number) => void;
}

/** Each is one or a few statements. Much more, and packing it would hold up other requests. */
const ENTITIES_A_BATCH = 250;

/** Brings the graph from each change's `before` to its `after`, writing only what differs. */
export async function saveChanges(
  run: Run,
  changes: readonly Change<Entity>[],
  options: SaveOptions,
): Promise<void> {
  // All nodes first, since a mapping may lead to one of a later batch.
  for (const save of [saveNodes, saveMappings]) {
    for (const batch of chunks(changes, ENTITIES_A_BATCH)) {
      await save(run, batch, options);
      options.advance?.(batch.length);
    }
  }
}

async function saveNodes(run: Run, changes: readonly Change<Entity>[], options: SaveOptions): Promise<void> {
  const { defaultLanguage, refresh = false } = options;
  const nodeOf = (entity: Entity) => codeNode(entity, defaultLanguage);
  const deleted = changes.flatMap(({ uid, before, after }) => (before && !after ? uid : []));
  const created = changes.flatMap(({ before, after }) => (after && !before ? after : []));
  const updated = changes.flatMap(({ before, after }) =>
    before && after && (refresh || !isDeepStrictEqual(nodeOf(before), nodeOf(after))) ? nodeOf(after) : [],
  );
  await runForRows(run, DELETE, deleted);
  for (const [type, entities] of groupBy(created, ({ type }) => type)) {
    await runForRows(run, CREATE, entities.map(nodeOf), { label: ENTITY_TYPES[type].label });
  }
  await runForRows(run, UPDATE, updated);
  await saveVariants(run, changes, refresh);
}

function codeNode({ uid, code, variants }: Entity, defaultLanguage: string) {
  const caption = bestVariant(variants, defaultLanguage, defaultLanguage);
  return { uid, code, key: keyOf(code), sortKey: sortKeyOf(code), ...(caption && { name: caption.name }) };
}

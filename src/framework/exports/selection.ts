import { ApiError, bestVariant, mapPaced, type Run, statement } from '../../platform/index.js';
import { keyOf, sortKeyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { ALL_TYPES, ENTITY_TYPES, type EntityType } from '../model/entity-types.js';
import { noSuchCode } from '../model/faults.js';
import { loadEntities } from '../store/load.js';

const ALL_UIDS = statement<{ uid: string }>('framework/uids-all');
const UIDS_UNDER = statement<{ uid: string }>('framework/uids-under');

export interface Mapping {
  parent: Entity;
  child: Entity;
  levels: readonly number[];
  order: number;
}

/** What an export holds, in an order that depends on nothing but the data. */
export interface Selection {
  entities: Entity[];
  mappings: Mapping[];
}

export async function readEntities(run: Run, root: string | undefined): Promise<Entity[]> {
  const rows = await (root === undefined ? run(ALL_UIDS) : run(UIDS_UNDER, { key: keyOf(root) }));
  if (root !== undefined && rows.length === 0) throw new ApiError('NOT_FOUND', noSuchCode(root));
  return loadEntities(
    run,
    rows.map(({ uid }) => uid),
  );
}

interface Filters {
  type: EntityType | undefined;
  language: string | undefined;
  defaultLanguage: string;
}

/** The mappings are those of the entities selected, whose children may be of a type that is not. */
export async function select(
  all: Entity[],
  { type, language, defaultLanguage }: Filters,
): Promise<Selection> {
  const keyed = await mapPaced(all, (entity) => {
    const best = bestVariant(entity.variants, language ?? '', defaultLanguage);
    // A code made directly in Cypher may have no variant yet, and then no row.
    const key = `${ALL_TYPES.indexOf(entity.type)}${sortKeyOf(entity.code)}`;
    return best && { key, entity: language ? { ...entity, variants: [best] } : entity };
  });
  const sorted = keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entity }) => entity);
  const byUid = new Map(sorted.map((entity) => [entity.uid, entity]));
  const entities = sorted.filter((entity) => type === undefined || entity.type === type);
  const families = await mapPaced(entities, (parent) =>
    parent.children.flatMap(({ uid, levels }, index) => {
      const child = byUid.get(uid);
      return child?.type === ENTITY_TYPES[parent.type].child
        ? { parent, child, levels, order: index + 1 }
        : [];
    }),
  );
  return { entities, mappings: families.flat() };
}

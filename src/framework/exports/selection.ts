import { bestVariant, mapPaced } from '../../platform/index.js';
import { sortKeyOf } from '../model/codes.js';
import { ascendingLevels, bestLevels, type Entity, type Level } from '../model/entity.js';
import { ALL_TYPES, ENTITY_TYPES, type EntityType } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';

export interface Mapping {
  parent: Entity;
  child: Entity;
  levels: readonly number[];
  order: number;
}

/** The contents of an export. Their order depends only on the data, so that exports are reproducible. */
export interface Selection {
  entities: Entity[];
  mappings: Mapping[];
}

interface Filters {
  type?: EntityType;
  /** When this is set, only the best variant of each entity is kept. */
  languages?: Languages;
}

/**
 * Filters and sorts entities. Mappings are selected by their parent, so a child may be of a type that is filtered out.
 */
export async function select(all: Entity[], { type, languages }: Filters = {}): Promise<Selection> {
  const keyed = await mapPaced(all, (entity) => {
    const best = languages
      ? bestVariant(entity.variants, languages.language, languages.defaultLanguage)
      : entity.variants[0];
    // An entity created directly in Cypher may have no variant yet. It is left out of the export.
    const key = `${ALL_TYPES.indexOf(entity.type)}${sortKeyOf(entity.code)}`;
    return best && { key, entity: languages ? { ...entity, variants: [best] } : entity };
  });
  const sorted = keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entity }) => entity);
  const byUid = new Map(sorted.map((entity) => [entity.uid, entity]));
  const entities = sorted.filter((entity) => type === undefined || entity.type === type);
  const mappingsByParent = await mapPaced(entities, (parent) =>
    parent.children.flatMap(({ uid, levels }, index) => {
      const child = byUid.get(uid);
      return child?.type === ENTITY_TYPES[parent.type].child
        ? { parent, child, levels, order: index + 1 }
        : [];
    }),
  );
  return { entities, mappings: mappingsByParent.flat() };
}

/**
 * Returns a function that lists a competency's levels: those that it defines, with language fallback, and those that a
 * mapping requires although they are not defined.
 */
export function levelsInUse({ mappings }: Selection, { language, defaultLanguage }: Languages) {
  const required = new Map<Entity, Set<number>>();
  for (const { child, levels } of mappings) {
    for (const level of levels) required.set(child, (required.get(child) ?? new Set<number>()).add(level));
  }
  return (entity: Entity): Level[] => {
    if (entity.type !== 'COMPETENCY') return [];
    const defined = bestLevels(entity.variants, language, defaultLanguage);
    return ascendingLevels([...defined.map(({ number }) => number), ...(required.get(entity) ?? [])]).map(
      (number) =>
        defined.find((level) => level.number === number) ?? { number, name: null, description: null },
    );
  };
}

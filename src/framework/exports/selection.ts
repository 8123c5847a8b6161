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

/** What an export holds, in an order that depends on nothing but the data. */
export interface Selection {
  entities: Entity[];
  mappings: Mapping[];
}

interface Filters {
  type?: EntityType;
  /** Keeps one variant of each entity. */
  languages?: Languages;
}

/** The mappings are those of the entities selected, whose children may be of a type that is not. */
export async function select(all: Entity[], { type, languages }: Filters = {}): Promise<Selection> {
  const keyed = await mapPaced(all, (entity) => {
    const best = languages
      ? bestVariant(entity.variants, languages.language, languages.defaultLanguage)
      : entity.variants[0];
    // A code made directly in Cypher may have no variant yet, and then no row.
    const key = `${ALL_TYPES.indexOf(entity.type)}${sortKeyOf(entity.code)}`;
    return best && { key, entity: languages ? { ...entity, variants: [best] } : entity };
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

/** Gives a competency's levels: those that it defines, with fallback, and those that are only asked for. */
export function levelsInUse({ mappings }: Selection, { language, defaultLanguage }: Languages) {
  const asked = new Map<Entity, Set<number>>();
  for (const { child, levels } of mappings) {
    for (const level of levels) asked.set(child, (asked.get(child) ?? new Set<number>()).add(level));
  }
  return (entity: Entity): Level[] => {
    if (entity.type !== 'COMPETENCY') return [];
    const defined = bestLevels(entity.variants, language, defaultLanguage);
    return ascendingLevels([...defined.map(({ number }) => number), ...(asked.get(entity) ?? [])]).map(
      (number) =>
        defined.find((level) => level.number === number) ?? { number, name: null, description: null },
    );
  };
}

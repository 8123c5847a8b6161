import { sortKeyOf } from '../model/codes.js';
import { ascendingLevels, type Entity, type Lineage, type Variant } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { textsPresent } from '../translations/texts.js';

/** What listings and reports need of an entity. Descriptions and other long texts stay in the log. */
export interface SlimEntity extends Lineage {
  /** Its index in the snapshots of this process. Mappings refer to it, as that takes far less memory than a uid. */
  id: number;
  uid: string;
  code: string;
  sortKey: string;
  type: EntityType;
  variants: readonly SlimVariant[];
  /** The levels that at least one of its variants defines. */
  definedLevels: readonly number[];
  childIds: readonly number[];
  /** The levels required of each child, in the order of `childIds`. */
  childLevels: readonly (readonly number[])[];
}

export interface SlimVariant {
  language: string;
  entityId: string;
  name: string;
  status: string | null;
  area: string | null;
  type: string | null;
  /** A bit for each text that it has, as `textsPresent` gives them. */
  texts: number;
  levelNames: readonly { number: number; name: string | null }[];
  /** In milliseconds. */
  updatedAt: number | null;
  reviewedAt: number | null;
}

/** There are only 32 sets of levels, so all entities and mappings share them. */
const levelSets = new Map<string, readonly number[]>();

function sharedLevels(levels: readonly number[]): readonly number[] {
  const key = levels.join();
  if (!levelSets.has(key)) levelSets.set(key, levels);
  return levelSets.get(key) ?? levels;
}

const NONE: readonly never[] = [];

export function slimEntityOf(entity: Entity, idOf: (uid: string) => number): SlimEntity {
  const { uid, code, type, variants, children, ...lineage } = entity;
  return {
    id: idOf(uid),
    uid,
    code,
    sortKey: sortKeyOf(code),
    type,
    variants: variants.map(slimVariantOf),
    definedLevels: sharedLevels(
      ascendingLevels(variants.flatMap(({ levels }) => levels.map(({ number }) => number))),
    ),
    childIds: children.length > 0 ? children.map((child) => idOf(child.uid)) : NONE,
    childLevels: children.length > 0 ? children.map((child) => sharedLevels(child.levels)) : NONE,
    ...lineage,
  };
}

function slimVariantOf(variant: Variant): SlimVariant {
  const { language, entityId, name, status, area, type, levels, updatedAt, reviewedAt } = variant;
  return {
    language,
    entityId,
    name,
    status,
    area,
    type,
    texts: textsPresent(variant),
    levelNames:
      levels.length > 0 ? levels.map((level) => ({ number: level.number, name: level.name })) : NONE,
    updatedAt: updatedAt === null ? null : Date.parse(updatedAt),
    reviewedAt: reviewedAt === null ? null : Date.parse(reviewedAt),
  };
}

export function inCodeOrder(a: SlimEntity, b: SlimEntity): number {
  return a.sortKey < b.sortKey ? -1 : Number(a.sortKey > b.sortKey);
}

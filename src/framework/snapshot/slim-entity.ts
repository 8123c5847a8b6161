import { sortKeyOf } from '../model/codes.js';
import { ascendingLevels, type Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';

/** What listings and reports need of an entity. Descriptions and other long texts stay in the log. */
export interface SlimEntity {
  /** Its index in the snapshots of this process. Mappings refer to it, as that takes far less memory than a uid. */
  id: number;
  uid: string;
  code: string;
  sortKey: string;
  formerCodes: readonly string[] | undefined;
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
  const { uid, code, formerCodes, type, variants, children } = entity;
  return {
    id: idOf(uid),
    uid,
    code,
    sortKey: sortKeyOf(code),
    formerCodes,
    type,
    variants: variants.map(({ language, entityId, name, status, area, updatedAt, reviewedAt }) => ({
      language,
      entityId,
      name,
      status,
      area,
      updatedAt: updatedAt === null ? null : Date.parse(updatedAt),
      reviewedAt: reviewedAt === null ? null : Date.parse(reviewedAt),
    })),
    definedLevels: sharedLevels(
      ascendingLevels(variants.flatMap(({ levels }) => levels.map(({ number }) => number))),
    ),
    childIds: children.length > 0 ? children.map((child) => idOf(child.uid)) : NONE,
    childLevels: children.length > 0 ? children.map((child) => sharedLevels(child.levels)) : NONE,
  };
}

export function inCodeOrder(a: SlimEntity, b: SlimEntity): number {
  return a.sortKey < b.sortKey ? -1 : Number(a.sortKey > b.sortKey);
}

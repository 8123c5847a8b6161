import { bestVariant } from '../../platform/index.js';
import { keyOf } from './codes.js';
import type { EntityType } from './entity-types.js';

/** An entity's whole state. The revision log stores this shape as JSON, so it is a stored format. */
export interface Entity extends Lineage {
  uid: string;
  code: string;
  type: EntityType;
  /** Sorted by language. */
  variants: Variant[];
  /** In their author's order. */
  children: readonly Child[];
}

/** How an entity relates to others of its type, and to its own past. Each field is omitted when it is empty. */
export interface Lineage {
  /** Codes that still resolve to it: its own before a rename, and those of the entities merged into it. */
  formerCodes?: readonly string[];
  /** The `entityId`s and the uids of the entities merged into it. */
  formerIds?: readonly string[];
  formerUids?: readonly string[];
  /** Entities that someone has found not to be duplicates of it. Only one of each pair records that. */
  distinctFromUids?: readonly string[];
  /** What to use instead, once it is retired. */
  replacedByUid?: string;
  /** What it was copied from. */
  derivedFromUid?: string;
}

export const LINEAGE_LISTS = ['formerCodes', 'formerIds', 'formerUids', 'distinctFromUids'] as const;
export const LINEAGE_FIELDS = [...LINEAGE_LISTS, 'replacedByUid', 'derivedFromUid'] as const;

export interface Child {
  uid: string;
  /** The required levels, in ascending order. Empty unless the child is a competency. */
  levels: readonly number[];
}

export interface Variant {
  language: string;
  /** Empty only in a draft: the write that adds the variant assigns an id before it saves. */
  entityId: string;
  name: string;
  /** What else it is called, such as an abbreviation. The field is omitted when there are none. */
  otherNames?: readonly string[];
  description: string | null;
  type: string | null;
  area: string | null;
  status: string | null;
  level: string | null;
  levelId: string | null;
  source: string | null;
  /** A JSON object, stored as text because a Neo4j property cannot hold a map. */
  additionalProperties: string | null;
  createdAt: string | null;
  createdBy: string | null;
  updatedAt: string | null;
  updatedBy: string | null;
  reviewedAt: string | null;
  reviewedBy: string | null;
  /** Sorted by number. */
  levels: readonly Level[];
}

export interface Level {
  number: number;
  name: string | null;
  description: string | null;
}

/** A variant with the code that it belongs to: what the API calls a record. */
export interface CodedVariant {
  code: string;
  type: EntityType;
  variant: Variant;
}

export const LEVEL_NUMBERS = [1, 2, 3, 4, 5] as const;

export const DEFAULT_STATUS = 'Active';

/** Maximum lengths in characters. The contract sets the same limits on JSON bodies. */
export const MAX_LENGTH = { code: 100, name: 1000, description: 20_000 } as const;

export function variantIn({ variants }: Entity, language: string): Variant | undefined {
  return variants.find((variant) => variant.language === language);
}

/** The name, and then the other names. */
export function namesOf({ name, otherNames = [] }: Variant): string[] {
  return [name, ...otherNames];
}

/** States are compared whole, so a variant without other names must not have the field. */
export function withOtherNames(variant: Variant, otherNames: readonly string[] = []): Variant {
  const result: Variant = { ...variant, otherNames };
  if (otherNames.length === 0) delete result.otherNames;
  return result;
}

/** States are compared whole, so an empty field is removed. */
export function setOptional<Field extends keyof Lineage>(
  entity: Lineage,
  field: Field,
  value: Lineage[Field],
): void {
  if (value?.length) entity[field] = value;
  else Reflect.deleteProperty(entity, field);
}

/** Adds `former` to the end of the former codes, and drops any former code that matches the current one. */
export function addFormerCode(entity: Entity, former: string): void {
  const earlier = (entity.formerCodes ?? []).filter((code) => keyOf(code) !== keyOf(former));
  setOptional(
    entity,
    'formerCodes',
    [...earlier, former].filter((code) => keyOf(code) !== keyOf(entity.code)),
  );
}

/** Applies the language fallback level by level: each comes from the best variant that defines it. */
export function bestLevels<Defined extends Pick<Level, 'number'>>(
  variants: readonly { language: string; levels: readonly Defined[] }[],
  language: string,
  defaultLanguage: string,
): Defined[] {
  return LEVEL_NUMBERS.flatMap((number) => {
    const defining = variants.flatMap((variant) => {
      const level = variant.levels.find((each) => each.number === number);
      return level ? { language: variant.language, level } : [];
    });
    return bestVariant(defining, language, defaultLanguage)?.level ?? [];
  });
}

export function ascendingLevels(levels: Iterable<number>): number[] {
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** A child that is listed twice keeps its first place, and gets the levels of both. */
export function withoutRepeats(children: readonly Child[]): Child[] {
  const levelsByUid = new Map<string, readonly number[]>();
  for (const { uid, levels } of children)
    levelsByUid.set(uid, ascendingLevels([...(levelsByUid.get(uid) ?? []), ...levels]));
  return Array.from(levelsByUid, ([uid, levels]) => ({ uid, levels }));
}

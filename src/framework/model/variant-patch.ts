import { isDeepStrictEqual } from 'node:util';
import { ApiError, byLanguage, quoted } from '../../platform/index.js';
import { DEFAULT_STATUS, type Entity, type Level, type Variant } from './entity.js';

/** What a request or a sheet says of a variant. Whatever is undefined stays as it is. */
export type VariantPatch = Partial<Omit<Variant, 'language' | 'levels'>> & { levels: LevelPatch[] };

export type LevelPatch = Pick<Level, 'number'> & Partial<Level>;

export interface Stamp {
  by: string;
  at: string;
}

export function addVariant(
  entity: Entity,
  language: string,
  patch: VariantPatch,
  { by, at }: Stamp,
): Variant {
  const blank: Variant = {
    language,
    entityId: '',
    name: '',
    description: null,
    type: null,
    area: null,
    status: DEFAULT_STATUS,
    level: null,
    levelId: null,
    source: null,
    additionalProperties: null,
    createdAt: at,
    createdBy: by,
    updatedAt: at,
    updatedBy: by,
    reviewedAt: null,
    reviewedBy: null,
    levels: [],
  };
  // A row with a date of creation tells its own history, gaps and all.
  const variant = patched(entity, blank, patch.createdAt ? patch : withoutEmptyAuthorship(patch));
  entity.variants = [...entity.variants, variant].sort(byLanguage);
  return variant;
}

/** True when anything changed. A patch that changes nothing leaves the author and date alone too. */
export function updateVariant(
  entity: Entity,
  variant: Variant,
  patch: VariantPatch,
  { by, at }: Stamp,
): boolean {
  const next = patched(entity, variant, withoutEmptyAuthorship(patch));
  if (isDeepStrictEqual(next, variant)) return false;
  // A sheet may bring its own account of the last change. One that repeats the old account does not.
  const stamp = {
    updatedAt: next.updatedAt === variant.updatedAt ? at : next.updatedAt,
    updatedBy:
      patch.updatedBy && (next.updatedBy !== variant.updatedBy || next.updatedAt !== variant.updatedAt)
        ? patch.updatedBy
        : by,
  };
  Object.assign(variant, next, stamp);
  return true;
}

function withoutEmptyAuthorship(patch: VariantPatch): VariantPatch {
  const { createdAt, createdBy, updatedAt, updatedBy } = patch;
  return {
    ...patch,
    createdAt: createdAt ?? undefined,
    createdBy: createdBy ?? undefined,
    updatedAt: updatedAt ?? undefined,
    updatedBy: updatedBy ?? undefined,
  };
}

function patched(entity: Entity, variant: Variant, { levels, ...fields }: VariantPatch): Variant {
  const merged = mergeLevels(variant.levels, levels);
  if (merged.length > 0 && entity.type !== 'COMPETENCY') {
    const message = `Only a competency has levels, and ${quoted(entity.code)} has the type ${entity.type}.`;
    throw new ApiError('INVALID_REQUEST', message);
  }
  return { ...overlay(variant, fields), levels: merged };
}

function mergeLevels(levels: readonly Level[], patches: readonly LevelPatch[]): Level[] {
  const byNumber = new Map(levels.map((level) => [level.number, level]));
  for (const patch of patches) {
    const level = overlay(
      byNumber.get(patch.number) ?? { number: patch.number, name: null, description: null },
      patch,
    );
    if (level.name || level.description) byNumber.set(level.number, level);
    else byNumber.delete(level.number);
  }
  return [...byNumber.values()].sort((a, b) => a.number - b.number);
}

/** An empty cell reads as null, and is no change from a stored `""`. */
function overlay<Fields extends object>(stored: Fields, patch: Partial<Fields>): Fields {
  const result = { ...stored };
  for (const field of Object.keys(patch) as (keyof Fields)[]) {
    const value = patch[field];
    if (value !== undefined && !(value === null && stored[field] === '')) result[field] = value;
  }
  return result;
}

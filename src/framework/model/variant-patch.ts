import { isDeepStrictEqual } from 'node:util';
import { ApiError, byLanguage, quoted } from '../../platform/index.js';
import { DEFAULT_STATUS, type Entity, type Level, type Variant, withOtherNames } from './entity.js';
import { isRetired, RETIRED } from './retirement.js';

/** The fields of a variant that a request or a sheet sets. An undefined field keeps its stored value. */
export type VariantPatch = Partial<Omit<Variant, 'language' | 'levels'>> & { levels: LevelPatch[] };

export type LevelPatch = Pick<Level, 'number'> & Partial<Level>;

/** The author and the time of a write. */
export interface Stamp {
  by: string;
  at: string;
}

export function addVariant(entity: Entity, language: string, patch: VariantPatch, stamp: Stamp): Variant {
  const blank: Variant = {
    language,
    entityId: '',
    name: '',
    description: null,
    type: null,
    area: null,
    status: isRetired(entity) ? RETIRED : DEFAULT_STATUS,
    level: null,
    levelId: null,
    source: null,
    additionalProperties: null,
    ...newAuthorship(stamp),
    levels: [],
  };
  // A sheet row that has a creation date keeps its own authors and dates, including the empty ones. Otherwise empty
  // ones default to this write's.
  const variant = patched(entity, blank, patch.createdAt ? patch : withoutEmptyAuthorship(patch));
  entity.variants = [...entity.variants, variant].sort(byLanguage);
  return variant;
}

/** The authors and dates of a variant that has just been made. */
export function newAuthorship({ by, at }: Stamp) {
  return { createdAt: at, createdBy: by, updatedAt: at, updatedBy: by, reviewedAt: null, reviewedBy: null };
}

/** Returns whether anything changed. A patch that changes nothing leaves `updatedAt` and `updatedBy` as they are. */
export function updateVariant(
  entity: Entity,
  variant: Variant,
  patch: VariantPatch,
  { by, at }: Stamp,
): boolean {
  const next = patched(entity, variant, withoutEmptyAuthorship(patch));
  if (isDeepStrictEqual(next, variant)) return false;
  // A sheet may supply its own `updatedAt` and `updatedBy`, which are then kept. If it only repeats the stored values,
  // as an edited export does, this write's time and author are recorded instead.
  const stamp = {
    updatedAt: next.updatedAt === variant.updatedAt ? at : next.updatedAt,
    updatedBy:
      patch.updatedBy && (next.updatedBy !== variant.updatedBy || next.updatedAt !== variant.updatedAt)
        ? patch.updatedBy
        : by,
  };
  delete variant.otherNames;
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
  return withOtherNames(
    { ...overlay(variant, fields), levels: merged },
    fields.otherNames ?? variant.otherNames,
  );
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

/** Copies the defined fields of a patch. An empty cell is read as null, so null does not replace a stored `""`. */
function overlay<Fields extends object>(stored: Fields, patch: Partial<Fields>): Fields {
  const result = { ...stored };
  for (const field of Object.keys(patch) as (keyof Fields)[]) {
    const value = patch[field];
    if (value !== undefined && !(value === null && stored[field] === '')) result[field] = value;
  }
  return result;
}

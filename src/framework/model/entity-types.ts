import type { Schemas } from '../../contract/index.js';
import { ApiError, quoted } from '../../platform/index.js';

/**
 * The entity types, and the one type of child that each may have. Tests check the guard and the contract against it.
 */
export const ENTITY_TYPES = {
  POSITION: { label: 'Position', child: 'ROLE', edge: 'HAS_ROLE' },
  ROLE: { label: 'Role', child: 'ACTIVITY', edge: 'HAS_ACTIVITY' },
  ACTIVITY: { label: 'Activity', child: 'COMPETENCY', edge: 'REQUIRES' },
  COMPETENCY: { label: 'Competency', child: null, edge: null },
} as const;

export type EntityType = keyof typeof ENTITY_TYPES;

export const ALL_TYPES = Object.keys(ENTITY_TYPES) as EntityType[];

/** Formats a type in the letter case that the caller uses: `POSITION` or `Position`. */
export type TypeStyle = (type: EntityType) => Schemas['EntityType'];

const titleCase: TypeStyle = (type) => ENTITY_TYPES[type].label;
const upperCase: TypeStyle = (type) => type;

/**
 * Responses follow the letter case of the request, because the learner app sends `Position` and compares the types that
 * it gets back with `Role` and `Activity` case-sensitively.
 */
export function styleOf(written: string | null | undefined): TypeStyle {
  return ALL_TYPES.some((type) => titleCase(type) === written?.trim()) ? titleCase : upperCase;
}

export function readType(text: string, field: string): EntityType {
  const type = ALL_TYPES.find((known) => known === text.trim().toUpperCase());
  if (type) return type;
  throw new ApiError(
    'INVALID_REQUEST',
    `${field} must be one of ${ALL_TYPES.join(', ')}, not ${quoted(text)}.`,
  );
}

/** Returns undefined for a node without a type label, which can exist only in a database without the guard. */
export function typeOfLabels(labels: readonly string[]): EntityType | undefined {
  return ALL_TYPES.find((type) => labels.includes(ENTITY_TYPES[type].label));
}

export function pairProblem(parent: EntityType, child: EntityType): string | undefined {
  if (ENTITY_TYPES[parent].child === child) return undefined;
  const allowed = Object.entries(ENTITY_TYPES).flatMap(([type, { child }]) =>
    child ? `${type}_${child}` : [],
  );
  return `Invalid mapping structure: ${parent}_${child}. Allowed combinations: [${allowed.join(', ')}]`;
}

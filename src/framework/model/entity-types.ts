import type { Schemas } from '../../contract/index.js';
import { ApiError, quoted } from '../../platform/index.js';

/** The chain. Tests hold the guard and the contract to this table. */
export const ENTITY_TYPES = {
  POSITION: { label: 'Position', child: 'ROLE', edge: 'HAS_ROLE' },
  ROLE: { label: 'Role', child: 'ACTIVITY', edge: 'HAS_ACTIVITY' },
  ACTIVITY: { label: 'Activity', child: 'COMPETENCY', edge: 'REQUIRES' },
  COMPETENCY: { label: 'Competency', child: null, edge: null },
} as const;

export type EntityType = keyof typeof ENTITY_TYPES;

export const ALL_TYPES = Object.keys(ENTITY_TYPES) as EntityType[];

/** Writes a type the way the caller does. */
export type TypeStyle = (type: EntityType) => Schemas['EntityType'];

const titleCase: TypeStyle = (type) => ENTITY_TYPES[type].label;
const upperCase: TypeStyle = (type) => type;

/** The learner app writes `Position`, and compares what comes back with `Role` and `Activity` exactly. */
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

/** Undefined for a node without a type, which only a database without the guard can hold. */
export function typeOfLabels(labels: readonly string[]): EntityType | undefined {
  return ALL_TYPES.find((type) => labels.includes(ENTITY_TYPES[type].label));
}

export function pairFault(parent: EntityType, child: EntityType): string | undefined {
  if (ENTITY_TYPES[parent].child === child) return undefined;
  const allowed = Object.entries(ENTITY_TYPES).flatMap(([type, { child }]) =>
    child ? `${type}_${child}` : [],
  );
  return `Invalid mapping structure: ${parent}_${child}. Allowed combinations: [${allowed.join(', ')}]`;
}

import type { Schemas } from '../api/client';

export const ENTITY_TYPES = ['POSITION', 'ROLE', 'ACTIVITY', 'COMPETENCY'] as const;
export const LEVELS = [1, 2, 3, 4, 5];

export type EntityType = (typeof ENTITY_TYPES)[number];
export type Reference = Schemas['Reference'];

/** Narrows `entityType`. The server spells types as the request did, and the console always sends upper case. */
export const typeOf = ({ entityType }: { entityType: string }) => entityType as EntityType;

export const parseEntityType = (text: string | null) => ENTITY_TYPES.find((type) => type === text);

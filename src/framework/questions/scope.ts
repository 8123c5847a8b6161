import { ENTITY_TYPES, type EntityType, type TypeStyle } from '../model/entity-types.js';
import type { Languages } from '../model/references.js';

/** A page of the entities of one type, or of all. */
export interface Scope {
  type: EntityType | undefined;
  style: TypeStyle;
  languages: Languages;
  offset: number;
  limit: number;
}

export function scopeParameters({ type, offset, limit }: Scope) {
  return { label: type ? ENTITY_TYPES[type].label : 'Entity', offset, limit };
}

import { ApiError, quoted } from '../../platform/index.js';
import type { Entity } from './entity.js';
import type { EntityType } from './entity-types.js';

export function noSuchCode(code: string): string {
  return `There is no entity with the code ${quoted(code)}. Check the code, or create the entity first.`;
}

export function noSuchVariant({ code, variants }: Entity, language: string): string {
  const languages = variants.map((variant) => variant.language).join(', ') || 'none';
  return `${quoted(code)} does not exist in the language ${language}. It has: ${languages}.`;
}

export function typeConflict(
  entity: Pick<Entity, 'code' | 'type'>,
  type: EntityType | undefined,
): string | undefined {
  if (type === undefined || type === entity.type) return undefined;
  return `The code ${quoted(entity.code)} has the type ${entity.type}, not ${type}. A code has one type in all its languages.`;
}

export function assertType(entity: Entity, type: EntityType | undefined): void {
  const conflict = typeConflict(entity, type);
  if (conflict) throw new ApiError('TYPE_CONFLICT', conflict);
}

import type { Schemas } from '../../contract/index.js';
import { ApiError } from '../../platform/index.js';
import { type EntityType, pairProblem, readType } from '../model/entity-types.js';
import { readIdentifier } from '../model/inputs.js';

export interface Reference {
  code: string;
  type: EntityType;
}

export interface MappingRequest {
  parent: Reference;
  child: Reference | undefined;
  levels: number[] | undefined;
}

export function readMapping(item: Schemas['MappingRequest']): MappingRequest {
  const parent = readReference('parent', item.parentEntityCode, item.parentEntityType);
  const code = item.childEntityCode?.trim() ?? '';
  const type = item.childEntityType?.trim() ?? '';
  // A child with only a code or only a type is an error. Treating it as absent would clear the parent's children.
  const child = code || type ? readReference('child', code, type) : undefined;
  const problem = child && pairProblem(parent.type, child.type);
  if (problem) throw new ApiError('INVALID_MAPPING', problem);
  return { parent, child, levels: item.competencies ?? undefined };
}

function readReference(side: string, code: string, type: string): Reference {
  return { code: readIdentifier(code, `${side}EntityCode`), type: readType(type, `${side}EntityType`) };
}

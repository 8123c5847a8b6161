import type { Schemas } from '../../contract/index.js';
import { ApiError, quoted } from '../../platform/index.js';
import { type EntityType, pairFault, readType } from '../model/entity-types.js';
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
  const [code, type] = [item.childEntityCode?.trim() ?? '', item.childEntityType?.trim() ?? ''];
  // Half a child is refused: taking it for none would clear the parent.
  const child = code || type ? readReference('child', code, type) : undefined;
  const fault = child && pairFault(parent.type, child.type);
  if (fault) throw new ApiError('INVALID_MAPPING', fault);
  return { parent, child, levels: item.competencies ?? undefined };
}

/** A revision, bare or quoted, or the ETag that starts with one. `*` matches any. */
export function readIfMatch(header: string | undefined): number | undefined {
  if (header === undefined || header === '*') return undefined;
  const revision = /^(?:W\/)?("?)(\d{1,15})(?:\.[\w.-]+)?\1$/.exec(header)?.[2];
  if (revision !== undefined) return Number(revision);
  throw new ApiError(
    'INVALID_REQUEST',
    `If-Match must be the X-Revision of an earlier answer, not ${quoted(header)}.`,
  );
}

function readReference(side: string, code: string, type: string): Reference {
  return { code: readIdentifier(code, `${side}EntityCode`), type: readType(type, `${side}EntityType`) };
}

import type { Schemas } from '../../contract/index.js';
import { ApiError, quoted } from '../../platform/index.js';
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

/** The state of the framework that an editor has read. A bare revision does not say which epoch it is of. */
export interface IfMatch {
  revision: number;
  epochTag: string | undefined;
}

/** Accepts a revision, bare or quoted, or an ETag, which starts with one. `*` matches any revision. */
export function readIfMatch(header: string | undefined): IfMatch | undefined {
  if (header === undefined || header === '*') return undefined;
  const [, , revision, epochTag] =
    /^(?:W\/)?("?)(\d{1,15})(?:\.([\w-]+)(?=\.))?(?:\.[\w.-]+)?\1$/.exec(header) ?? [];
  if (revision !== undefined) return { revision: Number(revision), epochTag };
  throw new ApiError(
    'INVALID_REQUEST',
    `If-Match must be the ETag or X-Revision of an earlier response, not ${quoted(header)}.`,
  );
}

function readReference(side: string, code: string, type: string): Reference {
  return { code: readIdentifier(code, `${side}EntityCode`), type: readType(type, `${side}EntityType`) };
}

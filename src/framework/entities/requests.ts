import type { Schemas } from '../../contract/index.js';
import { ApiError, normaliseText } from '../../platform/index.js';
import { type EntityType, readType } from '../model/entity-types.js';
import { ifGiven, jsonText, readIdentifier, readLanguage, readName } from '../model/inputs.js';
import { readOtherNames } from '../model/other-names.js';
import type { LevelPatch, VariantPatch } from '../model/variant-patch.js';

export interface VariantRequest {
  code: string;
  language: string;
  type: EntityType | undefined;
  patch: VariantPatch;
}

export type CreateRequest = VariantRequest & { type: EntityType };

export interface DeleteRequest {
  code: string;
  type: EntityType;
  /** Undefined means every language. */
  language: string | undefined;
}

export function readCreate(body: Schemas['NewVariant']): CreateRequest {
  readName(body.name, 'name');
  const request = readUpdate(body);
  const status = request.patch.status === '' ? undefined : request.patch.status;
  return { ...request, type: readType(body.entityType, 'entityType'), patch: { ...request.patch, status } };
}

export function readUpdate(body: Schemas['VariantUpdate']): VariantRequest {
  return {
    code: readIdentifier(body.code, 'code'),
    language: readLanguage(body.languageCode, 'languageCode'),
    type: ifGiven(body.entityType, 'entityType', readType),
    patch: {
      entityId: ifGiven(body.entityId, 'entityId', readIdentifier),
      name: optionalText(body.name),
      otherNames: body.otherNames ? readOtherNames(body.otherNames, 'otherNames') : undefined,
      description: optionalText(body.description),
      type: optionalText(body.type),
      area: optionalText(body.area),
      status: optionalText(body.status),
      level: optionalText(body.level),
      levelId: optionalText(body.levelId),
      source: optionalText(body.source),
      additionalProperties: body.additionalProperties ? jsonText(body.additionalProperties) : undefined,
      levels: readLevels(body.competencyLevels ?? []),
    },
  };
}

export function readDelete(body: Schemas['Deletion']): DeleteRequest {
  const language = body.purgeAllLanguage ? undefined : ifGiven(body.language, 'language', readLanguage);
  if (!language && !body.purgeAllLanguage) {
    throw new ApiError(
      'INVALID_REQUEST',
      'Give language to delete one variant, or purgeAllLanguage: true to delete all.',
    );
  }
  return {
    code: readIdentifier(body.entityCode, 'entityCode'),
    type: readType(body.entityType, 'entityType'),
    language,
  };
}

export function readLevels(levels: NonNullable<Schemas['VariantInput']['competencyLevels']>): LevelPatch[] {
  const seen = new Set<number>();
  return levels.map(({ levelNumber: number, levelName, levelDescription }) => {
    if (seen.has(number))
      throw new ApiError('INVALID_REQUEST', `competencyLevels gives level ${number} twice.`);
    seen.add(number);
    return { number, name: optionalText(levelName), description: optionalText(levelDescription) };
  });
}

/** Normalises text as the sheet reader does, so that uploading an export changes nothing. */
function optionalText(value: string | null | undefined): string | undefined {
  return typeof value === 'string' ? normaliseText(value) : undefined;
}

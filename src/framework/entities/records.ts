import type { Schemas } from '../../contract/index.js';
import { assertHeapAvailable, parsedBytes } from '../../platform/index.js';
import type { CodedVariant, Level } from '../model/entity.js';
import type { TypeStyle } from '../model/entity-types.js';
import { parseProperties } from '../model/properties.js';

const HEAP_BYTES_PER_RECORD = 700;

/** Call this before presenting many records: each one gets its own parsed copy of its additional properties. */
export function assertHeapForRecords(records: readonly CodedVariant[]): void {
  assertHeapAvailable(
    records.reduce(
      (sum, { variant }) => sum + HEAP_BYTES_PER_RECORD + parsedBytes(variant.additionalProperties ?? ''),
      0,
    ),
  );
}

/** The fields that records, search items and name matches share. */
export function presentVariant({ code, type, variant }: CodedVariant, style: TypeStyle): Schemas['Variant'] {
  return {
    id: `${code}_${variant.language}`,
    entityId: variant.entityId,
    entityType: style(type),
    code,
    languageCode: variant.language,
    name: variant.name,
    otherNames: [...(variant.otherNames ?? [])],
    description: variant.description,
    type: variant.type,
    area: variant.area,
    status: variant.status,
    level: variant.level,
    levelId: variant.levelId,
    additionalProperties: parseProperties(variant.additionalProperties),
    createdAt: variant.createdAt,
    createdBy: variant.createdBy,
    updatedAt: variant.updatedAt,
    updatedBy: variant.updatedBy,
  };
}

export function presentRecord(record: CodedVariant, style: TypeStyle): Schemas['Record'] {
  const { source, levels } = record.variant;
  return { ...presentVariant(record, style), source, competencyLevels: levels.map(presentLevel) };
}

export function presentLevel({ number, name, description }: Level): Schemas['Level'] {
  return { levelNumber: number, levelName: name, levelDescription: description };
}

/** A mapping may require a level that the competency does not define. That level has a null name and description. */
export function presentMappedLevels(
  numbers: readonly number[],
  defined: readonly Level[],
): Schemas['Level'][] {
  return numbers.map((number) =>
    presentLevel(
      defined.find((level) => level.number === number) ?? { number, name: null, description: null },
    ),
  );
}

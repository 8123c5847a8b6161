import type { Schemas } from '../../contract/index.js';
import { parsedBytes, assertHeapAvailable } from '../../platform/index.js';
import type { CodedVariant, Level } from '../model/entity.js';
import type { TypeStyle } from '../model/entity-types.js';

const HEAP_A_RECORD = 700;

/** To be called before many are presented. Each gets its own copy of its additional properties. */
export function requireRoomToPresent(records: readonly CodedVariant[]): void {
  assertHeapAvailable(
    records.reduce(
      (sum, { variant }) => sum + HEAP_A_RECORD + parsedBytes(variant.additionalProperties ?? ''),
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
    description: variant.description,
    type: variant.type,
    area: variant.area,
    status: variant.status,
    level: variant.level,
    levelId: variant.levelId,
    additionalProperties: objectIn(variant.additionalProperties),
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

/** A mapping may ask for a level that the competency does not define. It is then given without text. */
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

/** The guard cannot parse JSON, so a direct edit may have left any text here. It must not fail a whole page. */
function objectIn(json: string | null): Record<string, unknown> | null {
  try {
    return json?.trimStart().startsWith('{') ? (JSON.parse(json) as Record<string, unknown>) : null;
  } catch {
    return null;
  }
}

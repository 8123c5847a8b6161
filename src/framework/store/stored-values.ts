// Without the guard, a direct edit can leave a value of any type in the graph. These readers must never throw: every
// write begins by logging pending direct edits, so one unreadable value would make all writes fail.
import { LEVEL_NUMBERS, type Lineage, LINEAGE_LISTS, setOptional, type Variant } from '../model/entity.js';

/** A variant as the statements return it. */
export type StoredVariant = Record<Exclude<keyof Variant, 'levels'>, unknown> & {
  levels: { number: unknown; name: unknown; description: unknown }[];
};

export function variantOf(stored: StoredVariant): Variant {
  const otherNames = storedTexts(stored.otherNames);
  return {
    language: storedText(stored.language) ?? '',
    entityId: storedText(stored.entityId) ?? '',
    name: storedText(stored.name) ?? '',
    ...(otherNames.length > 0 && { otherNames }),
    description: storedText(stored.description),
    type: storedText(stored.type),
    area: storedText(stored.area),
    status: storedText(stored.status),
    level: storedText(stored.level),
    levelId: storedText(stored.levelId),
    source: storedText(stored.source),
    additionalProperties: storedText(stored.additionalProperties),
    createdAt: storedTimestamp(stored.createdAt),
    createdBy: storedText(stored.createdBy),
    updatedAt: storedTimestamp(stored.updatedAt),
    updatedBy: storedText(stored.updatedBy),
    reviewedAt: storedTimestamp(stored.reviewedAt),
    reviewedBy: storedText(stored.reviewedBy),
    levels: LEVEL_NUMBERS.flatMap((number) => {
      const level = stored.levels.find((each) => each.number === number);
      return level
        ? { number, name: storedText(level.name), description: storedText(level.description) }
        : [];
    }),
  };
}

/** The levels on a mapping, ascending. */
export function storedLevelNumbers(levels: unknown): number[] {
  return Array.isArray(levels) ? LEVEL_NUMBERS.filter((number) => levels.includes(number)) : [];
}

export function lineageOf(stored: Record<keyof Lineage, unknown>): Lineage {
  const lineage: Lineage = {};
  for (const field of LINEAGE_LISTS)
    if (stored[field]) setOptional(lineage, field, storedTexts(stored[field]));
  for (const field of ['replacedByUid', 'derivedFromUid'] as const) {
    const uid = stored[field];
    if (typeof uid === 'string') setOptional(lineage, field, uid);
  }
  return lineage;
}

function storedTexts(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((text) => typeof text === 'string') : [];
}

export function storedText(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Neo4j appends a time zone's name in brackets after the offset. `Date.parse` rejects that, so it is removed. */
function storedTimestamp(value: unknown): string | null {
  const milliseconds = Date.parse(storedText(value)?.replace(/\[.*/, '') ?? '');
  return Number.isNaN(milliseconds) ? null : new Date(milliseconds).toISOString();
}

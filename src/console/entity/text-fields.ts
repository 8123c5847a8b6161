import type { Schemas } from '../api/client';
import { LEVELS } from '../ui/entity-types';

export const DETAILS = ['type', 'area', 'status', 'entityId'] as const;

export type Field =
  | 'name'
  | 'otherNames'
  | 'description'
  | (typeof DETAILS)[number]
  | `levelName${number}`
  | `levelDescription${number}`;

export type Fields = Partial<Record<Field, string>>;

export function fieldsOf(record: Schemas['Record'] | undefined): Fields {
  const fields: Fields = { otherNames: record?.otherNames.join('\n') ?? '' };
  for (const field of ['name', 'description', ...DETAILS] as const) fields[field] = record?.[field] ?? '';
  for (const { levelNumber, levelName, levelDescription } of record?.competencyLevels ?? []) {
    fields[`levelName${levelNumber}`] = levelName ?? '';
    fields[`levelDescription${levelNumber}`] = levelDescription ?? '';
  }
  return fields;
}

/** Builds a patch of only the edited fields, so that a concurrent edit of another field is not overwritten. */
export function patchOf(edits: Fields) {
  const competencyLevels = LEVELS.map((levelNumber) => ({
    levelNumber,
    levelName: edits[`levelName${levelNumber}`],
    levelDescription: edits[`levelDescription${levelNumber}`],
  })).filter(({ levelName, levelDescription }) => (levelName ?? levelDescription) !== undefined);
  const { name, description, type, area, status, entityId } = edits;
  const otherNames = edits.otherNames?.split('\n');
  return { name, otherNames, description, type, area, status, entityId, competencyLevels };
}

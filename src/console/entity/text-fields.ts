import type { Schemas } from '../api/client';
import { LEVELS } from '../ui/entity-types';

export const DETAILS = ['type', 'area', 'status', 'entityId'] as const;

/** The fields have the names that the API gives them in histories, conflicts and advice. */
export type Field =
  | 'name'
  | 'otherNames'
  | 'description'
  | (typeof DETAILS)[number]
  | `competencyLevel${number}${'Name' | 'Description'}`;

export type Fields = Partial<Record<Field, string>>;

export function fieldsOf(record: Schemas['Record'] | undefined): Fields {
  const fields: Fields = { otherNames: record?.otherNames.join('\n') ?? '' };
  for (const field of ['name', 'description', ...DETAILS] as const) fields[field] = record?.[field] ?? '';
  for (const { levelNumber, levelName, levelDescription } of record?.competencyLevels ?? []) {
    fields[`competencyLevel${levelNumber}Name`] = levelName ?? '';
    fields[`competencyLevel${levelNumber}Description`] = levelDescription ?? '';
  }
  return fields;
}

/** Builds a patch of only the edited fields, so that a concurrent edit of another field is not overwritten. */
export function patchOf(edits: Fields) {
  const competencyLevels = LEVELS.map((levelNumber) => ({
    levelNumber,
    levelName: edits[`competencyLevel${levelNumber}Name`],
    levelDescription: edits[`competencyLevel${levelNumber}Description`],
  })).filter(({ levelName, levelDescription }) => (levelName ?? levelDescription) !== undefined);
  const { name, description, type, area, status, entityId } = edits;
  const otherNames = edits.otherNames?.split('\n');
  return { name, otherNames, description, type, area, status, entityId, competencyLevels };
}

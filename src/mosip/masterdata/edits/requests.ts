import { ApiError, quoted } from '../../../platform/index.js';
import type { Field, Kind } from '../model/declaration.js';
import { invalidField, masterDataError } from '../model/errors.js';
import { rowFields } from '../model/kind.js';
import type { Row, Value } from '../model/record.js';
import { readValue } from '../model/values.js';
import { isKnownLanguage } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';

export type WriteMode = 'create' | 'update';

export function isMandatory(kind: Kind, name: string, { optional }: Field, mode: WriteMode): boolean {
  if (name === kind.key[0] && kind.generatedKey) return mode === 'update';
  if (name === 'isActive' && mode === 'update') return true;
  return optional === 'onUpdate' ? mode === 'create' : !optional;
}

export function readField(name: string, field: Field, given: Value): Value {
  try {
    return readValue(field, given);
  } catch (error) {
    throw error instanceof ApiError ? invalidField(name, error.message) : error;
  }
}

/** Validates the fields of a request, and returns them in their stored form. */
export async function readRequest(draft: Draft, kind: Kind, request: Row, mode: WriteMode): Promise<Row> {
  const row: Row = {};
  for (const [name, field] of Object.entries(rowFields(kind))) {
    const given = field.column === 'id' ? (request[name] ?? request.id) : request[name];
    if (given !== undefined && !field.computed) row[name] = readField(name, field, given);
    if ((row[name] ?? null) === null && isMandatory(kind, name, field, mode))
      throw invalidField(name, 'is required.');
  }
  if (row.langCode && !(await isKnownLanguage(draft, String(row.langCode)))) {
    const advice = 'Add it with POST /v1/masterdata/languages.';
    throw masterDataError(
      '382',
      `langCode: ${quoted(String(row.langCode))} is not a language of this registry. ${advice}`,
    );
  }
  return row;
}

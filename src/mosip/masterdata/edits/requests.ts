import { ApiError, quoted } from '../../../platform/index.js';
import type { Field } from '../model/declaration.js';
import type { Kind } from '../model/declaration.js';
import { invalid, refusal } from '../model/errors.js';
import { rowFields } from '../model/kind.js';
import type { Row, Value } from '../model/record.js';
import { readValue } from '../model/values.js';
import { isDeclared } from '../rules/languages.js';
import type { Draft } from '../store/draft.js';

export type Writing = 'create' | 'update';

export function isMandatory(kind: Kind, name: string, { optional }: Field, writing: Writing): boolean {
  if (name === kind.key[0] && kind.generates) return writing === 'update';
  if (name === 'isActive' && writing === 'update') return true;
  return optional === 'onUpdate' ? writing === 'create' : !optional;
}

export function readField(name: string, field: Field, given: Value): Value {
  try {
    return readValue(field, given);
  } catch (error) {
    throw error instanceof ApiError ? invalid(name, error.message) : error;
  }
}

/** The fields that a request gives, in the form in which they are stored. */
export async function readRequest(draft: Draft, kind: Kind, request: Row, writing: Writing): Promise<Row> {
  const row: Row = {};
  for (const [name, field] of Object.entries(rowFields(kind))) {
    const given = field.column === 'id' ? (request[name] ?? request.id) : request[name];
    if (given !== undefined && !field.computed) row[name] = readField(name, field, given);
    if ((row[name] ?? null) === null && isMandatory(kind, name, field, writing))
      throw invalid(name, 'is required.');
  }
  if (row.langCode && !(await isDeclared(draft, String(row.langCode)))) {
    const advice = 'Add it with POST /v1/masterdata/languages.';
    throw refusal(
      '382',
      `langCode: ${quoted(String(row.langCode))} is not a language of this registry. ${advice}`,
    );
  }
  return row;
}

import { MosipError } from '../../protocol/index.js';
import type { Kind } from '../model/declaration.js';
import { INVALID, invalidField, masterDataError, nounAndKey } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import type { Row } from '../model/record.js';
import { tooLong } from '../model/values.js';
import type { Draft } from '../store/draft.js';

/**
 * MOSIP checks a request's lengths and references before it looks for the record, and Cadre after. When a write is
 * refused, this puts the fault that MOSIP would report in front of Cadre's.
 */
export async function withFirstCause<Value>(draft: Draft, kind: Kind, request: Row, write: Promise<Value>) {
  try {
    return await write;
  } catch (error) {
    // A caller who is outside their zone learns nothing more.
    if (
      !(error instanceof MosipError) ||
      [INVALID, kind.codes.outsideZone, '339'].some((code) => error.errorCode.endsWith(code))
    )
      throw error;
    const cause = invalidValueIn(kind, request) ?? (await missingTargetIn(draft, kind, request, error));
    throw cause ? error.precededBy(cause) : error;
  }
}

function invalidValueIn(kind: Kind, request: Row): MosipError | undefined {
  for (const [name, field] of Object.entries(kind.fields)) {
    const target = linksOf(kind).find((link) => link.field === name)?.to;
    const { type, max = Infinity } = target?.fields[target.key[0]] ?? field;
    const value = request[name] ?? '';
    if (type === 'text' && Array.from(String(value)).length > max) return invalidField(name, tooLong(max));
    if (value === '' && field.optional === 'onUpdate') return invalidField(name, 'is required.');
  }
  return undefined;
}

async function missingTargetIn(draft: Draft, kind: Kind, request: Row, { errorCode }: MosipError) {
  if (![kind.codes.exists, kind.codes.notFound].some((code) => errorCode.endsWith(code))) return undefined;
  for (const { field, to, notFound = to.codes.notFound } of linksOf(kind)) {
    const key = request[field];
    if (key && !(await draft.find(to, key)))
      return masterDataError(notFound, `${field}: there is no ${nounAndKey(to, key)}.`);
  }
  return undefined;
}

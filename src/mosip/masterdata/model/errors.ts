import { quoted } from '../../../platform/index.js';
import { MosipError } from '../../protocol/index.js';
import type { Kind } from './declaration.js';
import type { Value } from './record.js';

/** @param code a number, which gets the prefix `KER-MSD-`, or a complete error code with another prefix */
export function masterDataError(code: string, message: string): MosipError {
  return new MosipError(code.includes('-') ? code : `KER-MSD-${code}`, message);
}

export const INVALID = '999';

export const invalidField = (field: string, reason: string) =>
  masterDataError(INVALID, `${field}: ${reason}`);

/** Names a record in a message, such as `centre "10001"`. */
export const nounAndKey = (kind: Kind, key: Value | undefined) => `${kind.noun} ${quoted(String(key))}`;

export function notFound(kind: Kind, key: Value | undefined, langCode?: string): MosipError {
  const language = langCode === undefined ? '' : ` in the language ${quoted(langCode)}`;
  return masterDataError(kind.codes.notFound, `There is no ${nounAndKey(kind, key)}${language}.`);
}

/** Returns the items, or throws if there are none, because MOSIP reports an empty list as an error. */
export function nonEmpty<Item>(kind: Kind, items: Item[], code = kind.codes.notFound): Item[] {
  if (items.length > 0) return items;
  throw masterDataError(code, `No ${kind.noun} was found.`);
}

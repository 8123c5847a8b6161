import { quoted } from '../../../platform/index.js';
import { MosipError } from '../../protocol/index.js';
import type { Kind } from './declaration.js';
import type { Value } from './record.js';

/** @param code a number under `KER-MSD-`, or a whole code of another family */
export function refusal(code: string, message: string): MosipError {
  return new MosipError(code.includes('-') ? code : `KER-MSD-${code}`, message);
}

export const INVALID = '999';

export const invalid = (field: string, reason: string) => refusal(INVALID, `${field}: ${reason}`);

/** Such as `centre "10001"`. */
export const named = (kind: Kind, key: Value | undefined) => `${kind.noun} ${quoted(String(key))}`;

export function missing(kind: Kind, key: Value | undefined, langCode?: string): MosipError {
  const language = langCode === undefined ? '' : ` in the language ${quoted(langCode)}`;
  return refusal(kind.codes.missing, `There is no ${named(kind, key)}${language}.`);
}

/** MOSIP answers an empty list as a failure. */
export function someOf<Item>(kind: Kind, items: Item[], code = kind.codes.missing): Item[] {
  if (items.length > 0) return items;
  throw refusal(code, `No ${kind.noun} was found.`);
}

import { ApiError, normaliseText, parseLanguage, quoted } from '../../platform/index.js';

/**
 * Parses an optional field. Clients send `null` or `""` for a field that they do not mean to set, so both count as
 * absent.
 */
export function ifGiven<Value>(
  text: string | null | undefined,
  field: string,
  read: (text: string, field: string) => Value,
) {
  return text?.trim() ? read(text, field) : undefined;
}

/** Normalises a code or an id, and rejects one that is empty or contains a control character. */
export function readIdentifier(text: string, field: string): string {
  const identifier = normaliseText(text);
  if (identifier === '') throw new ApiError('INVALID_REQUEST', `${field} must not be empty.`);
  if (/\p{Cc}/u.test(identifier)) {
    throw new ApiError(
      'INVALID_REQUEST',
      `${field} must not contain a line break, a tab or another control character.`,
    );
  }
  return identifier;
}

export function readName(text: string, field: string): string {
  const name = normaliseText(text);
  if (name === '') throw new ApiError('INVALID_REQUEST', `${field} must not be empty.`);
  return name;
}

export function readLanguage(text: string, field: string): string {
  const language = parseLanguage(text);
  if (language) return language;
  throw new ApiError(
    'INVALID_REQUEST',
    `${field} must be a language tag such as en or hi-IN, not ${quoted(text)}.`,
  );
}

/**
 * Serialises a value so that it survives an export and an upload. The sheet reader normalises text to NFC, so JSON that
 * is not in NFC has all its non-ASCII characters escaped.
 */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value);
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json === json.normalize('NFC') ? json : json.replace(/[^ -~]/g, escaped);
}

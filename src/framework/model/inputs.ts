import { ApiError, parseLanguage, quoted, normaliseText } from '../../platform/index.js';

/** Clients send `null` or `""` for what they do not mean to set. */
export function ifGiven<Value>(
  text: string | null | undefined,
  field: string,
  read: (text: string, field: string) => Value,
) {
  return text?.trim() ? read(text, field) : undefined;
}

/** For codes and ids. */
export function readIdentifier(text: string, field: string): string {
  const identifier = normaliseText(text);
  if (identifier === '') throw new ApiError('INVALID_REQUEST', `${field} must not be empty.`);
  if (/\p{Cc}/u.test(identifier)) {
    throw new ApiError(
      'INVALID_REQUEST',
      `${field} must not hold a line break, a tab or another control character.`,
    );
  }
  return identifier;
}

export function readLanguage(text: string, field: string): string {
  const language = parseLanguage(text);
  if (language) return language;
  throw new ApiError(
    'INVALID_REQUEST',
    `${field} must be a language tag such as en or hi-IN, not ${quoted(text)}.`,
  );
}

/** JSON that a sheet's tidying leaves alone: when it is not in NFC, all beyond ASCII is escaped. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value);
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json === json.normalize('NFC') ? json : json.replace(/[^ -~]/g, escaped);
}

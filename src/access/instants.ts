import { ApiError, parseDate, quoted } from '../platform/index.js';

export function readInstant(text: string, field: string): string {
  const instant = parseDate(text);
  if (instant) return instant;
  throw new ApiError(
    'INVALID_REQUEST',
    `${field} must be a date like 2026-03-05 or 2026-03-05T14:30Z, not ${quoted(text)}.`,
  );
}

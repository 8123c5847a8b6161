import { ApiError, normaliseText, parseDate, pluralise, quoted } from '../../../platform/index.js';
import type { Field, FieldType } from './declaration.js';
import { foldCase, type Value } from './record.js';

/**
 * The hard limits on the length of text. An import accepts text that exceeds its field's own limit, with a warning, but
 * never text that exceeds these. Plain text has the lower limit because Neo4j indexes keys and names.
 */
export const MAX_CHARACTERS = { text: 1000, verbatim: 100_000 };

const BOOLEANS = [/^(false|f|no|n|0|faux|falso|falsch)$/i, /^(true|t|yes|y|1|vrai|verdadero|wahr)$/i];

type Reader = [expected: string, read: (text: string, max: number) => Value | undefined];

const READERS: Record<FieldType, Reader> = {
  text: ['text', (text) => text],
  verbatim: ['text', (text) => text],
  integer: [
    'a whole number from 0 to MAX',
    (text, max) => (/^\d+$/.test(text) && Number(text) <= max ? Number(text) : undefined),
  ],
  boolean: ['true or false', (text) => [false, true][BOOLEANS.findIndex((words) => words.test(text))]],
  date: ['a date such as 2026-03-05', (text) => parseDate(text) && text.slice(0, 10)],
  instant: ['a time such as 2026-03-05T09:00:00.000Z', parseDate],
  time: ['a time of day such as 09:00:00', timeOfDay],
  degrees: ['degrees from -MAX to MAX, such as 12.3456', degrees],
};

/**
 * Parses a field's value into its stored form. A blank value becomes null. An error's message does not name the field,
 * so the caller must add that.
 */
export function readValue({ type, max = 2 ** 31 - 1, caseless }: Field, given: Value): Value {
  const raw = String(given ?? '').toWellFormed();
  const text = normaliseText(raw);
  if (text === '') return null;
  const maxLength = MAX_CHARACTERS[type === 'verbatim' ? type : 'text'];
  if (raw.length > maxLength) throw new ApiError('INVALID_SHEET', tooLong(maxLength));
  if (type === 'verbatim') return raw;
  const [expected, read] = READERS[type];
  const value = read(caseless ? foldCase(text) : text, max);
  if (value !== undefined) return value;
  throw new ApiError(
    'INVALID_SHEET',
    `must be ${expected.replaceAll('MAX', String(max))}, not ${quoted(text)}.`,
  );
}

export const tooLong = (max: number) => `is longer than the limit of ${pluralise(max, 'character')}.`;

function timeOfDay(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', meridiem] =
    /^(\d\d?):([0-5]\d)(?::([0-5]\d))?\s?([ap]m)?$/i.exec(text) ?? [];
  if (hours === undefined || Number(hours) > (meridiem ? 12 : 23)) return undefined;
  const hour = meridiem ? (Number(hours) % 12) + (meridiem.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return [String(hour).padStart(2, '0'), minutes, seconds].join(':');
}

/** Degrees are stored as text, so that every digit that was sent is kept. */
function degrees(text: string, max: number): string | undefined {
  const normalised = text.replace(',', '.').replace('−', '-');
  return /^-?\d{1,3}(\.\d{1,27})?$/.test(normalised) && Math.abs(Number(normalised)) <= max
    ? normalised
    : undefined;
}

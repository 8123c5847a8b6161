import { ApiError, pluralise, parseDate, quoted, normaliseText } from '../../../platform/index.js';
import type { Field, FieldType } from './declaration.js';
import { folded, type Value } from './record.js';

/** Past a field's own limit a sheet's text is kept with a warning, up to these. Neo4j indexes keys and names. */
export const MOST_CHARACTERS = { text: 1000, verbatim: 100_000 };

const BOOLEANS = [/^(false|f|no|n|0|faux|falso|falsch)$/i, /^(true|t|yes|y|1|vrai|verdadero|wahr)$/i];

type Reader = [expected: string, read: (text: string, most: number) => Value | undefined];

const READERS: Record<FieldType, Reader> = {
  text: ['text', (text) => text],
  verbatim: ['text', (text) => text],
  integer: [
    'a whole number from 0 to MOST',
    (text, most) => (/^\d+$/.test(text) && Number(text) <= most ? Number(text) : undefined),
  ],
  boolean: ['true or false', (text) => [false, true][BOOLEANS.findIndex((words) => words.test(text))]],
  date: ['a date such as 2026-03-05', (text) => parseDate(text) && text.slice(0, 10)],
  instant: ['a time such as 2026-03-05T09:00:00.000Z', parseDate],
  time: ['a time of day such as 09:00:00', timeOfDay],
  degrees: ['degrees from -MOST to MOST, such as 12.3456', degrees],
};

/** A field's value in the form in which it is stored. What is blank is null. A fault's message names no field. */
export function readValue({ type, most = 2 ** 31 - 1, caseless }: Field, given: Value): Value {
  const raw = String(given ?? '').toWellFormed();
  const text = normaliseText(raw);
  if (text === '') return null;
  const longest = MOST_CHARACTERS[type === 'verbatim' ? type : 'text'];
  if (raw.length > longest) throw new ApiError('INVALID_SHEET', tooLong(longest));
  if (type === 'verbatim') return raw;
  const [expected, read] = READERS[type];
  const value = read(caseless ? folded(text) : text, most);
  if (value !== undefined) return value;
  throw new ApiError(
    'INVALID_SHEET',
    `must be ${expected.replaceAll('MOST', String(most))}, not ${quoted(text)}.`,
  );
}

export const tooLong = (most: number) => `is longer than the limit of ${pluralise(most, 'character')}.`;

function timeOfDay(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', half] =
    /^(\d\d?):([0-5]\d)(?::([0-5]\d))?\s?([ap]m)?$/i.exec(text) ?? [];
  if (hours === undefined || Number(hours) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return [String(hour).padStart(2, '0'), minutes, seconds].join(':');
}

/** Kept as text, with every digit that was given. */
function degrees(text: string, most: number): string | undefined {
  const written = text.replace(',', '.').replace('−', '-');
  return /^-?\d{1,3}(\.\d{1,27})?$/.test(written) && Math.abs(Number(written)) <= most ? written : undefined;
}

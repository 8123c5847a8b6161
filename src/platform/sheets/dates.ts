import { ApiError } from '../errors.js';
import { parseDate } from '../iso-dates.js';
import { quoted } from '../wording.js';

export type DateOrder = 'dmy' | 'mdy';

export const DAY_MS = 86_400_000;
export const SPREADSHEET_EPOCH_MS = Date.UTC(1899, 11, 30);

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const TIME = /,? (?:at )?(\d{1,2}):(\d\d(?::\d\d(?:\.\d+)?)?) ?([ap]m)?$/i;
const NUMBERS = /^(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d\d)\.?$/;
const YEAR_FIRST = /^(\d{4})([/.-])(\d{1,2})\2(\d{1,2})$/;
const DAY_THEN_NAME =
  /^(?<day>\d{1,2})(?:st|nd|rd|th)?[ /.-]+(?<month>[a-z]{3,})[ /.,-]+(?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY =
  /^(?<month>[a-z]{3,})[ /.-]+(?<day>\d{1,2})(?:st|nd|rd|th)?[ /.,-]+(?<year>\d{4}|\d\d)$/i;

/** The order that a date such as 25/03/2026 proves, if it proves one. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [, first, , second] = NUMBERS.exec(split(text).day) ?? [];
  if (Number(first) > 12 === Number(second) > 12) return undefined;
  return Number(first) > 12 ? 'dmy' : 'mdy';
}

/** A date as people type it, as an instant in UTC. `order` is asked only of a date that could be read two ways. */
export function readSheetDate(text: string, order: () => DateOrder | undefined): string {
  const { day, time } = split(text);
  const parts = partsOf(day, order)?.map((part) => String(part).padStart(2, '0'));
  const instant = parseDate(text) ?? serialDate(text) ?? (parts && parseDate(`${parts.join('-')}T${time}`));
  if (instant) return instant;
  throw new ApiError(
    'INVALID_SHEET',
    `${quoted(text)} is not a date such as 2026-03-05, 5 Mar 2026 or, in this column's order, ${order() === 'mdy' ? '03/25/2026' : '25/03/2026'}.`,
  );
}

function split(written: string): { day: string; time: string } {
  const text = written.replace(/\s+/g, ' ');
  const [whole = '', hours = '0', rest = '00', half] = TIME.exec(text) ?? [];
  const hour =
    half && Number(hours) <= 12 ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hours;
  const day = text
    .slice(0, text.length - whole.length)
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '');
  return { day, time: `${String(hour).padStart(2, '0')}:${rest}` };
}

function partsOf(text: string, order: () => DateOrder | undefined): (string | number)[] | undefined {
  const [, year, , month = '', day = ''] = YEAR_FIRST.exec(text) ?? [];
  if (year) return [year, month, day];
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  if (named) {
    const number = MONTHS.findIndex((name) => name.startsWith(named.month?.toLowerCase() ?? '')) + 1;
    return [fullYear(named.year ?? ''), number, named.day ?? ''];
  }
  const [, first, , second = '', last = ''] = NUMBERS.exec(text) ?? [];
  if (!first) return undefined;
  const settled = Number(first) === Number(second) ? 'dmy' : (order() ?? orderShownBy(text));
  if (settled) return [fullYear(last), ...(settled === 'dmy' ? [second, first] : [first, second])];
  throw new ApiError(
    'INVALID_SHEET',
    `${quoted(text)} may have its day or its month first. Say which, with dateOrder=dmy or dateOrder=mdy.`,
  );
}

/** As Excel does, 30 to 99 are in the last century. */
function fullYear(year: string): string {
  return year.length === 4 ? year : `${Number(year) < 30 ? 20 : 19}${year}`;
}

/** A spreadsheet's count of days. Five digits span 1927 to 2173, and leave out a bare year. */
function serialDate(text: string): string | undefined {
  if (!/^\d{5}([.,]\d+)?$/.test(text)) return undefined;
  const seconds = Math.round((Number(text.replace(',', '.')) * DAY_MS) / 1000);
  return new Date(SPREADSHEET_EPOCH_MS + seconds * 1000).toISOString();
}

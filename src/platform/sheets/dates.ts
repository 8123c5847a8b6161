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
const NUMERIC_DATE = /^(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d\d)\.?$/;
const YEAR_FIRST = /^(\d{4})([/.-])(\d{1,2})\2(\d{1,2})$/;
const DAY_THEN_NAME =
  /^(?<day>\d{1,2})(?:st|nd|rd|th)?[ /.-]+(?<month>[a-z]{3,})[ /.,-]+(?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY =
  /^(?<month>[a-z]{3,})[ /.-]+(?<day>\d{1,2})(?:st|nd|rd|th)?[ /.,-]+(?<year>\d{4}|\d\d)$/i;

/** Returns the order of day and month if the date can be read in only one way, as 25/03/2026 can. */
export function impliedDateOrder(text: string): DateOrder | undefined {
  const [, first, , second] = NUMERIC_DATE.exec(splitTime(text).day) ?? [];
  if (Number(first) > 12 === Number(second) > 12) return undefined;
  return Number(first) > 12 ? 'dmy' : 'mdy';
}

/**
 * Parses a date in any common written form to an ISO instant in UTC. `order` gives the order of day and month in the
 * column. It is called only when the result or the error message depends on it.
 */
export function readSheetDate(text: string, order: () => DateOrder | undefined): string {
  const { day, time } = splitTime(text);
  const parts = dateParts(day, order)?.map((part) => String(part).padStart(2, '0'));
  const instant = parseDate(text) ?? serialDate(text) ?? (parts && parseDate(`${parts.join('-')}T${time}`));
  if (instant) return instant;
  throw new ApiError(
    'INVALID_SHEET',
    `${quoted(text)} is not a date such as 2026-03-05, 5 Mar 2026 or, in this column's order, ${order() === 'mdy' ? '03/25/2026' : '25/03/2026'}.`,
  );
}

function splitTime(written: string): { day: string; time: string } {
  const text = written.replace(/\s+/g, ' ');
  const [whole = '', hours = '0', rest = '00', meridiem] = TIME.exec(text) ?? [];
  const hour =
    meridiem && Number(hours) <= 12
      ? (Number(hours) % 12) + (meridiem.toLowerCase() === 'pm' ? 12 : 0)
      : hours;
  const day = text
    .slice(0, text.length - whole.length)
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '');
  return { day, time: `${String(hour).padStart(2, '0')}:${rest}` };
}

function dateParts(text: string, order: () => DateOrder | undefined): (string | number)[] | undefined {
  const [, year, , month = '', day = ''] = YEAR_FIRST.exec(text) ?? [];
  if (year) return [year, month, day];
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  if (named) {
    const number = MONTHS.findIndex((name) => name.startsWith(named.month?.toLowerCase() ?? '')) + 1;
    return [fullYear(named.year ?? ''), number, named.day ?? ''];
  }
  const [, first, , second = '', last = ''] = NUMERIC_DATE.exec(text) ?? [];
  if (!first) return undefined;
  const resolved = Number(first) === Number(second) ? 'dmy' : (order() ?? impliedDateOrder(text));
  if (resolved) return [fullYear(last), ...(resolved === 'dmy' ? [second, first] : [first, second])];
  throw new ApiError(
    'INVALID_SHEET',
    `${quoted(text)} is ambiguous: either the day or the month may come first. Set dateOrder=dmy or dateOrder=mdy.`,
  );
}

/** Two-digit years follow Excel: 00 to 29 mean 20xx, and 30 to 99 mean 19xx. */
function fullYear(year: string): string {
  return year.length === 4 ? year : `${Number(year) < 30 ? 20 : 19}${year}`;
}

/**
 * Parses a spreadsheet's serial day number. It must have five digits, which covers 1927 to 2173 and keeps a bare year
 * from being read as one.
 */
function serialDate(text: string): string | undefined {
  if (!/^\d{5}([.,]\d+)?$/.test(text)) return undefined;
  const seconds = Math.round((Number(text.replace(',', '.')) * DAY_MS) / 1000);
  return new Date(SPREADSHEET_EPOCH_MS + seconds * 1000).toISOString();
}

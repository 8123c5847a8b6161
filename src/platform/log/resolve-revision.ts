import { ApiError } from '../errors.js';
import { parseDate } from '../iso-dates.js';
import { quoted } from '../wording.js';
import type { Past } from './past.js';

const DAY_MS = 86_400_000;

interface Reading {
  past: Pick<Past<never>, 'revisionAt'>;
  newest: number;
}

/**
 * The revision that a request means by a number, a date or a time. A range includes the whole of the days that
 * it names: so its `start` is the revision just before that day, and its `end` the one at its close.
 */
export async function resolveRevision(
  text: string,
  field: string,
  side: 'start' | 'end',
  { past, newest }: Reading,
): Promise<number> {
  if (/^\d+$/.test(text)) {
    if (Number(text) <= newest) return Number(text);
    throw new ApiError(
      'INVALID_REQUEST',
      `${field} names revision ${quoted(text)}, but the newest is ${newest}.`,
    );
  }
  // The + of a zone arrives as a space when it was not escaped.
  const instant = parseDate(text.replace(/(?<=\d:[\d.]+) (?=\d\d(:?\d\d)?$)/, '+'));
  if (instant === undefined) {
    throw new ApiError(
      'INVALID_REQUEST',
      `${field} must be a revision, or a date such as 2026-03-12 or 2026-03-12T07:03:21Z, not ${quoted(text)}.`,
    );
  }
  const shift = text.includes(':') ? 0 : { start: -1, end: DAY_MS - 1 }[side];
  return Math.min(newest, await past.revisionAt(Date.parse(instant) + shift));
}

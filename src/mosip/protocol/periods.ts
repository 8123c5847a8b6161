import type { SettingsReader } from '../../platform/index.js';

const MILLISECONDS = { second: 1000, minute: 60_000, hour: 3_600_000, day: 86_400_000 };
const MONTHS = { month: 1, year: 12 };

/** A length of time. Months follow the calendar. */
export interface Period {
  months: number;
  milliseconds: number;
}

/** Parses a period of up to 100 years, such as `6 months`, `90 days` or `1 hour`. */
export function parsePeriod(text: string): Period | undefined {
  const [, count, unit = ''] = /^([1-9]\d{0,8}) *([a-z]+?)s?$/.exec(text.toLowerCase()) ?? [];
  const times = (units: Record<string, number>) =>
    Number(count) * (new Map(Object.entries(units)).get(unit) ?? 0);
  const period = { months: times(MONTHS), milliseconds: times(MILLISECONDS) };
  const years = period.months / 12 + period.milliseconds / (365 * MILLISECONDS.day);
  return years > 0 && years <= 100 ? period : undefined;
}

export function periodSetting(read: SettingsReader, name: string, defaultText: string): Period {
  const given = read.parsed(name, `a length of time such as ${defaultText}`, parsePeriod);
  return given ?? parsePeriod(defaultText) ?? { months: 0, milliseconds: 0 };
}

/**
 * Returns the instant at which a period ends. If the last month is too short, the period ends on its last day: six
 * months from 31 August end on the last day of February.
 */
export function endOf({ months, milliseconds }: Period, start = new Date()): string {
  const end = new Date(start);
  end.setUTCMonth(end.getUTCMonth() + months);
  if (end.getUTCDate() !== start.getUTCDate()) end.setUTCDate(0);
  return new Date(end.getTime() + milliseconds).toISOString();
}

export const now = () => new Date().toISOString();

/** A null or undefined instant means "never", so it has not passed. */
export const hasPassed = (instant: string | null | undefined) =>
  typeof instant === 'string' && instant <= now();

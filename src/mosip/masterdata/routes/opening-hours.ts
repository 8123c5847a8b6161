import { parseDate, quoted } from '../../../platform/index.js';
import { exceptionalHoliday, holiday } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { location } from '../kinds/places.js';
import { masterDataError, notFound, nounAndKey } from '../model/errors.js';
import { activeOnly, languagesOf, type MasterRecord } from '../model/record.js';
import { clockOf } from '../model/time-zones.js';
import type { Records } from '../store/records.js';
import { readRoute } from './declare.js';
import { VALIDITY, validity } from './schemas.js';

const GRACE_MS = 3_600_000;

export async function activeCentre(records: Records, id: string): Promise<MasterRecord> {
  const record = await records.find(centre, id);
  if (record?.isActive) return record;
  throw notFound(centre, id);
}

/** Returns the active holidays of the centre's holiday location and of that location's ancestors. */
export async function holidaysOf(records: Records, { values }: MasterRecord): Promise<MasterRecord[]> {
  const places = await records.withAncestors(location, values.holidayLocationCode);
  return activeOnly(
    await records.findBy(
      holiday,
      'locationCode',
      places.map(({ key }) => key),
    ),
  );
}

/** Converts a timestamp to the centre's local time. A timestamp without a zone is taken to be local time already. */
function wallClock(record: MasterRecord, timestamp: string, primaryLanguage: string): number {
  const instant = timestamp.includes(':') ? parseDate(timestamp) : undefined;
  if (!instant)
    throw masterDataError('043', `${quoted(timestamp)} is not a time such as 2026-03-05T09:00:00.000Z.`);
  const zones = [primaryLanguage, ...languagesOf(record)].flatMap(
    (code) => record.texts[code]?.timeZone?.toString() ?? [],
  );
  if (zones.length === 0 || !/:.*[z+-]/i.test(timestamp)) return Date.parse(instant);
  const clock = zones.map(clockOf).find(Boolean);
  if (clock) return clock(Date.parse(instant));
  const advice = 'Give it one such as Asia/Kolkata or UTC+05:30.';
  throw masterDataError(
    '703',
    `The time zone of the ${nounAndKey(centre, record.key)} cannot be read. ${advice}`,
  );
}

export const OPENING_HOURS_ROUTE = readRoute(centre, {
  endpoint: 'GET /registrationcenters/validate/{id}/{langCode}/{timestamp}',
  summary: "Check that a time is within a centre's hours or the hour after closing, and not on a holiday",
  response: VALIDITY,
  async handle({ params }, { records, languages }) {
    const record = await activeCentre(records, params.id);
    const now = wallClock(record, params.timestamp, languages[0]);
    const exceptional = activeOnly(
      await records.findBy(exceptionalHoliday, 'registrationCenterID', [record.key]),
    );
    const closed = new Set(
      [...(await holidaysOf(records, record)), ...exceptional].map(({ values }) => values.holidayDate),
    );
    // The grace period after closing may run past midnight, so the day on which it began is checked too.
    const days = [now, now - GRACE_MS].map((time) => new Date(time).toISOString().slice(0, 10));
    const timeOn = (day: string, field: string) => Date.parse(`${day}T${String(record.values[field])}Z`);
    return validity(
      days.some(
        (day) =>
          !closed.has(day) &&
          now > timeOn(day, 'centerStartTime') &&
          now <= timeOn(day, 'centerEndTime') + GRACE_MS,
      ),
    );
  },
});

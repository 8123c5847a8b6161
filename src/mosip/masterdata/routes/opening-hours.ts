import { parseDate, quoted } from '../../../platform/index.js';
import { exceptionalHoliday, holiday } from '../kinds/calendar.js';
import { centre } from '../kinds/centres.js';
import { location } from '../kinds/places.js';
import { missing, named, refusal } from '../model/errors.js';
import { activeOnly, languagesOf, type MasterRecord } from '../model/record.js';
import { clockOf } from '../model/time-zones.js';
import type { Records } from '../store/records.js';
import { question } from './declare.js';
import { VALIDITY, validity } from './schemas.js';

const GRACE_MS = 3_600_000;

export async function activeCentre(records: Records, id: string): Promise<MasterRecord> {
  const record = await records.find(centre, id);
  if (record?.isActive) return record;
  throw missing(centre, id);
}

/** Those of the centre's holiday location, and of all that this is part of. */
export async function holidaysOf(records: Records, { values }: MasterRecord): Promise<MasterRecord[]> {
  const places = await records.above(location, values.holidayLocationCode);
  return activeOnly(
    await records.having(
      holiday,
      'locationCode',
      places.map(({ key }) => key),
    ),
  );
}

/** What the centre's clock reads. A time without a zone is that already. */
function wallClock(record: MasterRecord, timestamp: string, primaryLanguage: string): number {
  const instant = timestamp.includes(':') ? parseDate(timestamp) : undefined;
  if (!instant) throw refusal('043', `${quoted(timestamp)} is not a time such as 2026-03-05T09:00:00.000Z.`);
  const zones = [primaryLanguage, ...languagesOf(record)].flatMap(
    (code) => record.texts[code]?.timeZone?.toString() ?? [],
  );
  if (zones.length === 0 || !/:.*[z+-]/i.test(timestamp)) return Date.parse(instant);
  const clock = zones.map(clockOf).find(Boolean);
  if (clock) return clock(Date.parse(instant));
  const advice = 'Give it one such as Asia/Kolkata or UTC+05:30.';
  throw refusal('703', `The time zone of the ${named(centre, record.key)} cannot be read. ${advice}`);
}

export const OPENING_HOURS_ROUTE = question(centre, {
  endpoint: 'GET /registrationcenters/validate/{id}/{langCode}/{timestamp}',
  summary: 'Whether a time is within its hours, or the hour after them, and on no holiday',
  response: VALIDITY,
  async handle({ params }, { records, languages }) {
    const record = await activeCentre(records, params.id);
    const now = wallClock(record, params.timestamp, languages[0]);
    const exceptional = activeOnly(
      await records.having(exceptionalHoliday, 'registrationCenterID', [record.key]),
    );
    const closed = new Set(
      [...(await holidaysOf(records, record)), ...exceptional].map(({ values }) => values.holidayDate),
    );
    // The hour of grace may run past midnight.
    const days = [now, now - GRACE_MS].map((time) => new Date(time).toISOString().slice(0, 10));
    const at = (day: string, field: string) => Date.parse(`${day}T${String(record.values[field])}Z`);
    return validity(
      days.some(
        (day) =>
          !closed.has(day) && now > at(day, 'centerStartTime') && now <= at(day, 'centerEndTime') + GRACE_MS,
      ),
    );
  },
});

import { quoted } from '../../../platform/index.js';
import { INVALID } from '../model/errors.js';
import { clockOf } from '../model/time-zones.js';
import { type Rule, touches } from './rule.js';

export const preciseCoordinates: Rule = function* (change) {
  for (const field of ['latitude', 'longitude']) {
    if (touches(change, field) && !/\.\d{4}/.test(String(change.after.values[field])))
      yield {
        field,
        code: '307',
        message: 'needs at least four digits after the decimal point.',
        severity: 'errorUnlessImported',
      };
  }
};

export const timesInOrder: Rule = function* (change) {
  for (const [start, end, code] of [
    ['centerStartTime', 'centerEndTime', '309'],
    ['lunchStartTime', 'lunchEndTime', '308'],
  ] as const) {
    const { [start]: from, [end]: to } = change.after.values;
    if (touches(change, start, end) && from && to && to < from)
      yield { field: end, code, message: `must not be before ${start}.`, severity: 'errorUnlessImported' };
  }
};

export const readableTimeZone: Rule = function* ({ before, after }) {
  for (const [langCode, { timeZone } = {}] of Object.entries(after.texts)) {
    if (!timeZone || timeZone === before?.texts[langCode]?.timeZone || clockOf(String(timeZone))) continue;
    const message = `${quoted(String(timeZone))} is not a time zone or UTC offset, so it cannot be used to check opening hours.`;
    yield { field: 'timeZone', code: INVALID, message, severity: 'warning', langCode };
  }
};

export const validDaySequence: Rule = async function* (change, draft) {
  const { kind, after } = change;
  if (!touches(change, 'daySeq')) return;
  const isTaken = (await draft.findBy(kind, 'daySeq', after.values.daySeq)).length > 1;
  if (after.values.daySeq === 0 || isTaken) {
    const message = 'must be from 1, for Sunday, to 7, and differ from that of every other day.';
    yield { field: 'daySeq', code: INVALID, message };
  }
};

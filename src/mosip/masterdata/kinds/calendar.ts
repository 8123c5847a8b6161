import { of, OPTIONAL, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';
import { centre } from './centres.js';
import { location } from './places.js';

const ownCentre = reference(centre, 'OF_CENTRE', { column: 'regcntr_id', isOwner: true });

export const holiday = kind({
  label: 'Holiday',
  noun: 'holiday',
  paths: ['/holidays'],
  tables: ['loc_holiday'],
  key: ['holidayId'],
  generates: { after: 2_000_000 },
  title: 'holidayName',
  fields: {
    holidayId: of('integer', { column: 'id' }),
    holidayName: translated(64),
    holidayDate: of('date'),
    locationCode: reference(location, 'KEPT_IN'),
    holidayDesc: translated(128, OPTIONAL),
  },
  awaitsLanguages: true,
  alike: ['locationCode', 'holidayDate'],
  answersWhole: true,
  lookUps: { holidays: ['/holidays', '/holidays/{holidayId}', '/holidays/{holidayId}/{langCode}'] },
  codes: { missing: '020' },
});

/** The global week. */
export const weekday = kind({
  label: 'Weekday',
  noun: 'day of the week',
  paths: ['/daysofweek'],
  tables: ['daysofweek_list'],
  fields: {
    code: text(3),
    name: translated(36),
    daySeq: of('integer', { most: 7 }),
    isGlobalWorking: of('boolean'),
  },
  codes: { missing: 'KER-WKDS-002' },
});

/** Where a centre has its own say on a day of the week. */
export const workingDay = kind({
  label: 'WorkingDay',
  noun: "centre's working day",
  paths: ['/registrationcenterworkingdays'],
  tables: ['reg_working_nonworking'],
  key: ['regCenterId', 'dayCode'],
  fields: { regCenterId: ownCentre, dayCode: reference(weekday, 'ON_DAY'), isWorking: of('boolean') },
  zonedBy: 'regCenterId',
  codes: { missing: 'KER-WKDS-003' },
});

export const exceptionalHoliday = kind({
  label: 'ExceptionalHoliday',
  noun: 'exceptional holiday',
  paths: ['/exceptionalholidays'],
  tables: ['reg_exceptional_holiday'],
  key: ['registrationCenterID', 'holidayDate'],
  title: 'holidayName',
  fields: {
    registrationCenterID: ownCentre,
    holidayDate: of('date', { column: 'hol_date' }),
    holidayName: translated(128, { column: 'hol_name' }),
    holidayReason: translated(256, { column: 'hol_reason', optional: true }),
  },
  zonedBy: 'registrationCenterID',
  codes: { missing: '020' },
});

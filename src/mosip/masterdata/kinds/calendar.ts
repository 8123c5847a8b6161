import { ofType, OPTIONAL, reference, text, translated } from '../model/field.js';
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
  generatedKey: { after: 2_000_000 },
  title: 'holidayName',
  fields: {
    holidayId: ofType('integer', { column: 'id' }),
    holidayName: translated(64),
    holidayDate: ofType('date'),
    locationCode: reference(location, 'KEPT_IN'),
    holidayDesc: translated(128, OPTIONAL),
  },
  inactiveUntilTranslated: true,
  translationKey: ['locationCode', 'holidayDate'],
  returnsWholeRecord: true,
  lookUps: { holidays: ['/holidays', '/holidays/{holidayId}', '/holidays/{holidayId}/{langCode}'] },
  codes: { notFound: '020' },
});

/** The days of the week, and whether each is a working day by default. */
export const weekday = kind({
  label: 'Weekday',
  noun: 'day of the week',
  paths: ['/daysofweek'],
  tables: ['daysofweek_list'],
  fields: {
    code: text(3),
    name: translated(36),
    daySeq: ofType('integer', { max: 7 }),
    isGlobalWorking: ofType('boolean'),
  },
  codes: { notFound: 'KER-WKDS-002' },
});

/** Overrides, for one centre, whether a day of the week is a working day. */
export const workingDay = kind({
  label: 'WorkingDay',
  noun: "centre's working day",
  paths: ['/registrationcenterworkingdays'],
  tables: ['reg_working_nonworking'],
  key: ['regCenterId', 'dayCode'],
  fields: { regCenterId: ownCentre, dayCode: reference(weekday, 'ON_DAY'), isWorking: ofType('boolean') },
  zonedBy: 'regCenterId',
  codes: { notFound: 'KER-WKDS-003' },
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
    holidayDate: ofType('date', { column: 'hol_date' }),
    holidayName: translated(128, { column: 'hol_name', optional: true }),
    holidayReason: translated(256, { column: 'hol_reason', optional: true }),
  },
  zonedBy: 'registrationCenterID',
  codes: { notFound: '020' },
});

import { ofType, OPTIONAL, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';
import { location, zone } from './places.js';

export const centreType = kind({
  label: 'CentreType',
  statusSubject: 'Registration Center Types',
  noun: 'centre type',
  paths: ['/registrationcentertypes'],
  tables: ['reg_center_type'],
  generatedKey: 'uuid',
  fields: { code: text(36), name: translated(64), descr: translated(128, OPTIONAL) },
  inactiveUntilTranslated: true,
  codes: { notFound: '120', inUse: '127', activeInUse: '127' },
});

export const centre = kind({
  label: 'Centre',
  statusSubject: 'Registration Centers',
  noun: 'centre',
  paths: ['/registrationcenters'],
  tables: ['registration_center', 'centres'],
  generatedKey: { after: 10_000 },
  fields: {
    id: text(36),
    name: translated(128),
    centerTypeCode: reference(centreType, 'OF_TYPE', { column: 'cntrtyp_code' }),
    locationCode: reference(location, 'LOCATED_IN'),
    zoneCode: reference(zone, 'IN_ZONE'),
    holidayLocationCode: reference(location, 'KEEPS_HOLIDAYS_OF', { column: 'holiday_loc_code' }),
    addressLine1: translated(256, { column: 'addr_line1' }),
    addressLine2: translated(256, { column: 'addr_line2', optional: true }),
    addressLine3: translated(256, { column: 'addr_line3', optional: true }),
    latitude: ofType('degrees', { max: 90 }),
    longitude: ofType('degrees', { max: 180 }),
    contactPerson: translated(256, OPTIONAL),
    contactPhone: translated(16, OPTIONAL),
    workingHours: text(32),
    centerStartTime: ofType('time'),
    centerEndTime: ofType('time'),
    lunchStartTime: ofType('time', OPTIONAL),
    lunchEndTime: ofType('time', OPTIONAL),
    // MOSIP treats the time zone as free text, and its own data translates it.
    timeZone: translated(128, OPTIONAL),
    perKioskProcessTime: ofType('time'),
    numberOfKiosks: ofType('integer', { max: 32_767, computed: true, optional: true }),
  },
  inactiveUntilTranslated: true,
  startsInactive: true,
  decommissions: true,
  zonedBy: 'zoneCode',
  returnsWholeRecord: true,
  lookUps: {
    registrationCenters: ['/registrationcenters', '/registrationcenters/{id}/{langCode}'],
  },
  codes: {
    notFound: '042',
    inUse: '192',
    lacksLanguage: '378',
    alreadyActive: '379',
    alreadyInactive: '380',
  },
});

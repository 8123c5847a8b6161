import { description, ofType, OPTIONAL, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';
import { centre } from './centres.js';
import { zone } from './places.js';

const id = text(36);
const name = translated(64);
const typeFields = { code: id, name, description: description(128) };

const specificationFields = {
  id,
  name,
  brand: text(32),
  model: text(16),
  minDriverversion: text(16, { column: 'min_driver_ver' }),
  description: description(256),
};

const unitFields = {
  id,
  name,
  zoneCode: reference(zone, 'IN_ZONE'),
  regCenterId: reference(centre, 'AT_CENTRE', { column: 'regcntr_id', optional: true }),
  serialNum: text(64),
  macAddress: text(64),
  ipAddress: text(17, OPTIONAL),
  validityDateTime: ofType('instant', { column: 'validity_end_dtimes', optional: true }),
};

const UNIT = {
  inactiveUntilTranslated: true,
  decommissions: true,
  zonedBy: 'zoneCode',
  isPrivate: true,
  returnsWholeRecord: true,
} as const;

export const machineType = kind({
  label: 'MachineType',
  statusSubject: 'machineType',
  noun: 'machine type',
  paths: ['/machinetypes'],
  tables: ['machine_type'],
  generatedKey: 'uuid',
  fields: typeFields,
  inactiveUntilTranslated: true,
  codes: { notFound: '063', activeInUse: '123' },
});

export const machineSpecification = kind({
  label: 'MachineSpecification',
  statusSubject: 'MachineSpecification',
  noun: 'machine specification',
  paths: ['/machinespecifications'],
  tables: ['machine_spec'],
  generatedKey: 'uuid',
  fields: {
    ...specificationFields,
    machineTypeCode: reference(machineType, 'OF_TYPE', { column: 'mtyp_code' }),
  },
  inactiveUntilTranslated: true,
  codes: { notFound: '117', inUse: '122', activeInUse: '122' },
});

export const machine = kind({
  ...UNIT,
  label: 'Machine',
  noun: 'machine',
  paths: ['/machines'],
  tables: ['machine_master'],
  generatedKey: { after: 10_000 },
  fields: {
    ...unitFields,
    machineSpecId: reference(machineSpecification, 'HAS_SPECIFICATION', { column: 'mspec_id' }),
    publicKey: ofType('verbatim', { max: 4096, optional: true }),
    signPublicKey: ofType('verbatim', { max: 4096, optional: true }),
  },
  lookUps: { machines: ['/machines', '/machines/{langCode}', '/machines/{id}/{langCode}'] },
  codes: { notFound: '030', inUse: '256', outsideZone: '255' },
});

export const deviceType = kind({
  label: 'DeviceType',
  statusSubject: 'Device Types',
  noun: 'device type',
  paths: ['/devicetypes'],
  tables: ['device_type'],
  generatedKey: 'uuid',
  fields: typeFields,
  inactiveUntilTranslated: true,
  codes: { notFound: '003', activeInUse: '055' },
});

export const deviceSpecification = kind({
  label: 'DeviceSpecification',
  statusSubject: 'Device Specifications',
  noun: 'device specification',
  paths: ['/devicespecifications'],
  tables: ['device_spec'],
  generatedKey: 'uuid',
  fields: {
    ...specificationFields,
    deviceTypeCode: reference(deviceType, 'OF_TYPE', { column: 'dtyp_code' }),
  },
  inactiveUntilTranslated: true,
  lookUps: {
    devicespecifications: [
      '/devicespecifications/{langCode}',
      '/devicespecifications/{langCode}/{deviceTypeCode}',
    ],
  },
  codes: { notFound: '012', inUse: '121', activeInUse: '121' },
});

export const device = kind({
  ...UNIT,
  label: 'Device',
  statusSubject: 'Devices',
  noun: 'device',
  paths: ['/devices'],
  tables: ['device_master'],
  generatedKey: 'uuid',
  fields: {
    ...unitFields,
    deviceSpecId: reference(deviceSpecification, 'HAS_SPECIFICATION', { column: 'dspec_id' }),
  },
  lookUps: { devices: ['/devices/{langCode}'] },
  codes: { notFound: '010', inUse: '438', outsideZone: '439' },
});

export const machineDevice = kind({
  label: 'MachineDevice',
  noun: 'mapping of a centre, machine and device',
  paths: ['/registrationcentermachinedevice'],
  tables: ['reg_center_machine_device'],
  key: ['regCenterId', 'machineId', 'deviceId'],
  fields: {
    regCenterId: reference(centre, 'AT_CENTRE', { column: 'regcntr_id' }),
    machineId: reference(machine, 'ON_MACHINE'),
    deviceId: reference(device, 'USES_DEVICE'),
  },
  isMapping: true,
  zonedBy: 'regCenterId',
  codes: { notFound: '435' },
});

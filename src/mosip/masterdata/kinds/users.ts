import { OPTIONAL, reference, text } from '../model/field.js';
import { kind } from '../model/kind.js';
import { centre } from './centres.js';
import { machine } from './equipment.js';
import { zone } from './places.js';

/** A user whose id equals an account's name determines the zone of that account. */
export const user = kind({
  label: 'User',
  noun: 'user',
  paths: ['/users'],
  tables: ['user_detail', 'zone_user'],
  generatedKey: 'uuid',
  fields: {
    id: text(256, { caseless: true, column: 'usr_id' }),
    name: text(64, OPTIONAL),
    zoneCode: reference(zone, 'IN_ZONE', OPTIONAL),
    regCenterId: reference(centre, 'AT_CENTRE', { column: 'regcntr_id', optional: true }),
    email: text(256, OPTIONAL),
    mobile: text(16, OPTIONAL),
    uin: text(28, OPTIONAL),
    rid: text(39, { column: 'reg_id', optional: true }),
    statusCode: text(36, OPTIONAL),
  },
  sealed: true,
  zonedBy: 'zoneCode',
  returnsWholeRecord: true,
  codes: { notFound: 'KER-USR-007', exists: 'KER-USR-013', inUse: '352', outsideZone: '429' },
});

export const machineUser = kind({
  label: 'MachineUser',
  noun: 'mapping of a centre, machine and user',
  paths: ['/registrationmachineusermappings'],
  tables: ['reg_center_user_machine'],
  key: ['cntrId', 'machineId', 'usrId'],
  fields: {
    cntrId: reference(centre, 'AT_CENTRE', { column: 'regcntr_id' }),
    machineId: reference(machine, 'ON_MACHINE'),
    usrId: reference(user, 'OF_USER', { caseless: true }),
  },
  isMapping: true,
  sealed: true,
  zonedBy: 'cntrId',
  codes: { notFound: '423' },
});

/** Today's reference lists and centres. Anyone has it, unless the operator turns public reads off. */
export const READ = 'masterdata:read';
/** Machines, devices, users, inactive records and the past. */
export const INSPECT = 'masterdata:inspect';
/** Changes what lies in a zone. */
export const OPERATE = 'masterdata:operate';
/** Changes everything, in every zone. */
export const WRITE = 'masterdata:write';

export const MASTERDATA_GRANTS = {
  READER: [READ],
  EDITOR: [READ],
  ZONAL_ADMIN: [READ, INSPECT, OPERATE],
  GLOBAL_ADMIN: [READ, INSPECT, OPERATE, WRITE],
};

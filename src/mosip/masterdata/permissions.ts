/** Reads the current reference lists and centres. Everyone has it, unless the operator turns public reads off. */
export const READ = 'masterdata:read';
/** Reads machines, devices, users, inactive records and history. */
export const INSPECT = 'masterdata:inspect';
/** Changes the records that belong to the caller's zones. */
export const OPERATE = 'masterdata:operate';
/** Changes everything, in every zone. */
export const WRITE = 'masterdata:write';

export const MASTERDATA_GRANTS = {
  READER: [READ],
  EDITOR: [READ],
  ZONAL_ADMIN: [READ, INSPECT, OPERATE],
  GLOBAL_ADMIN: [READ, INSPECT, OPERATE, WRITE],
};

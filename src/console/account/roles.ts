export const ADMINS = ['ADMIN'];
export const EDITORS = [...ADMINS, 'EDITOR'];
export const READERS = [...EDITORS, 'READER'];
export const GLOBAL_ADMINS = [...ADMINS, 'GLOBAL_ADMIN'];
export const ZONAL_ADMINS = [...GLOBAL_ADMINS, 'ZONAL_ADMIN'];

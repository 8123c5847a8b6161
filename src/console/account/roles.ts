export const ADMINS = ['ADMIN'];
export const EDITORS = [...ADMINS, 'EDITOR'];
export const READERS = [...EDITORS, 'READER'];

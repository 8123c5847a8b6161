export const ADMINS = ['ADMIN'];
/** Those who can save a change just now. `useRoleCheck` counts an author as an editor while a proposal is active. */
export const EDITORS = [...ADMINS, 'EDITOR'];
export const AUTHORS = [...ADMINS, 'AUTHOR'];
export const REVIEWERS = [...ADMINS, 'REVIEWER'];
export const PUBLISHERS = [...REVIEWERS, 'EDITOR'];
export const READERS = [...AUTHORS, 'REVIEWER', 'READER'];
export const GLOBAL_ADMINS = [...ADMINS, 'GLOBAL_ADMIN'];
export const ZONAL_ADMINS = [...GLOBAL_ADMINS, 'ZONAL_ADMIN'];
export const PARTNER_MANAGERS = [...ADMINS, 'PARTNER_MANAGER'];
export const POLICY_MANAGERS = [...ADMINS, 'POLICY_MANAGER'];
export const REGISTRARS = [...ADMINS, 'REGISTRAR'];
export const PLANNERS = [...REGISTRARS, 'PLANNER'];
/** ADMIN is left out: an administrator may call the partner routes, but has no partner record to show. */
export const PARTNERS = ['PARTNER'];

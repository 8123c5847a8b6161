/**
 * Allows managing providers, groups, managers, trusted authorities and Cadre's own keys. It also puts every record in
 * the caller's `Scope`.
 */
export const ADMINISTER = 'partners:administer';
export const MANAGE_PARTNERS = 'partners:manage';
export const READ_PARTNERS = 'partners:read';
/** Allows a partner to change its own details and to request API keys. */
export const ACT_AS_PARTNER = 'partners:apply';
export const READ_GROUPS = 'groups:read';
export const READ_POLICIES = 'policies:read';
export const WRITE_POLICIES = 'policies:write';
export const HOLD_LICENCE = 'licences:hold';
export const HOLD_CERTIFICATE = 'certificates:hold';
export const READ_CERTIFICATES = 'certificates:read';

export const PARTNERS_GRANTS = {
  ADMIN: [ADMINISTER],
  MISP: [HOLD_LICENCE, HOLD_CERTIFICATE, READ_CERTIFICATES],
  PARTNER: [ACT_AS_PARTNER, READ_PARTNERS, READ_POLICIES, HOLD_CERTIFICATE, READ_CERTIFICATES],
  PARTNER_MANAGER: [MANAGE_PARTNERS, READ_PARTNERS, READ_GROUPS, READ_POLICIES, READ_CERTIFICATES],
  POLICY_MANAGER: [WRITE_POLICIES, READ_GROUPS, READ_POLICIES, READ_CERTIFICATES],
};

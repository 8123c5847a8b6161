import type { SettingsReader } from '../../platform/index.js';
import { type Period, periodSetting } from '../protocol/index.js';

export interface PartnerSettings {
  mispIdLength: number;
  partnerIdLength: number;
  licenceKeyLength: number;
  apiKeyLength: number;
  licenceValidity: Period;
  apiKeyValidity: Period;
  /** The validity of Cadre's own certificates, except its root. */
  certificateValidity: Period;
  registrationsPerHour: number;
  /** Whether a partner may use only the licences of the providers that it is linked to. */
  requireMispLink: boolean;
}

export function partnerSettingsOf(read: SettingsReader): PartnerSettings {
  return {
    mispIdLength: read.integer('CADRE_MISP_ID_LENGTH', 3, 15) ?? 3,
    partnerIdLength: read.integer('CADRE_PARTNER_ID_LENGTH', 4, 36) ?? 6,
    licenceKeyLength: read.integer('CADRE_LICENCE_KEY_LENGTH', 8, 128) ?? 8,
    apiKeyLength: read.integer('CADRE_API_KEY_LENGTH', 6, 128) ?? 6,
    licenceValidity: periodSetting(read, 'CADRE_LICENCE_VALIDITY', '6 months'),
    apiKeyValidity: periodSetting(read, 'CADRE_API_KEY_VALIDITY', '90 days'),
    certificateValidity: periodSetting(read, 'CADRE_CERTIFICATE_VALIDITY', '2 years'),
    registrationsPerHour: read.integer('CADRE_REGISTRATIONS_PER_HOUR', 1, 100_000) ?? 30,
    requireMispLink: read.flag('CADRE_REQUIRE_MISP_LINK') ?? true,
  };
}

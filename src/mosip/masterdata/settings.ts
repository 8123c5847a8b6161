import type { SettingsReader } from '../../platform/index.js';

export interface MasterDataSettings {
  /** The languages that master data must have, as MOSIP writes them. The first is the primary one. */
  languages: [string, ...string[]];
}

export function masterDataSettingsOf(read: SettingsReader): MasterDataSettings {
  const [primary = 'eng', ...others] = new Set(
    read.list('CADRE_MASTERDATA_LANGUAGES', 'three-letter codes such as eng', (text) =>
      /^[a-z]{3}$/i.test(text) ? text.toLowerCase() : undefined,
    ),
  );
  return { languages: [primary, ...others] };
}

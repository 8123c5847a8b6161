import type { SettingsReader } from '../../platform/index.js';

export interface MasterDataSettings {
  /** The languages that master data must have, as MOSIP's three-letter codes. The first is the primary language. */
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

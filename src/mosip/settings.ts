import type { SettingsReader } from '../platform/index.js';
import { identitySettingsOf } from './identity/settings.js';
import { masterDataSettingsOf } from './masterdata/settings.js';
import { partnerSettingsOf } from './partners/settings.js';

const MODULES = ['masterdata', 'partners', 'identity'];

export type MosipSettings = ReturnType<typeof mosipSettingsOf>;

export function mosipSettingsOf(read: SettingsReader) {
  return {
    modules: enabledModules(read),
    masterData: masterDataSettingsOf(read),
    partners: partnerSettingsOf(read),
    identity: identitySettingsOf(read),
  };
}

function enabledModules(read: SettingsReader): string[] {
  const named = read.list('CADRE_MODULES', `all, none, or some of ${MODULES.join(', ')}`, (text) =>
    ['all', 'none', ...MODULES].find((name) => name === text.toLowerCase()),
  );
  // Identity needs the other two.
  const areAll = named.length === 0 || named.includes('all') || named.includes('identity');
  return MODULES.filter((name) => areAll || named.includes(name));
}

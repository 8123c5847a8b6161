// These come from each module's settings.ts, and not from its index.ts. Loading whole modules takes about two
// seconds, and every command reads the settings first.
import { authSettingsOf } from './access/settings.js';
import { localEngineSettingsOf } from './engines/settings.js';
import { frameworkSettingsOf } from './framework/settings.js';
import { mosipSettingsOf } from './mosip/settings.js';
import { type Environment, platformSettingsOf, SettingsReader, StartupError } from './platform/index.js';

export type Settings = ReturnType<typeof parseSettings>;

/** The settings of all modules. It reports every wrong variable in one error. */
export function parseSettings(environment: Environment) {
  const read = new SettingsReader(environment);
  const settings = {
    ...platformSettingsOf(read),
    ...localEngineSettingsOf(read),
    ...frameworkSettingsOf(read),
    ...mosipSettingsOf(read),
    auth: authSettingsOf(read),
  };
  if (read.problems.length > 0) {
    throw new StartupError(['These settings are wrong:', ...read.problems].join('\n  - '));
  }
  return settings;
}

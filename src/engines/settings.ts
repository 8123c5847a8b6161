import { resolve } from 'node:path';
import type { PlatformSettings, SettingsReader } from '../platform/index.js';

interface LocalEngineSettings {
  dataDir: string;
  cacheDir: string | undefined;
  /** Extra JVM options for the local Neo4j. */
  javaOptions: string[];
}

export type EngineSettings = LocalEngineSettings &
  Pick<PlatformSettings, 'host' | 'port' | 'neo4j' | 'meilisearch' | 'secretKey'>;

export function localEngineSettingsOf(read: SettingsReader): LocalEngineSettings {
  return {
    dataDir: resolve(read.text('CADRE_DATA_DIR') ?? '.cadre'),
    cacheDir: read.text('CADRE_CACHE_DIR'),
    javaOptions: read.text('CADRE_JAVA_OPTIONS')?.split(/\s+/) ?? [],
  };
}

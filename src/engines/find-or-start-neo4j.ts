import { StartupError } from '../platform/index.js';
import { DataFolder } from './data-folder.js';
import { type Engines, startEngines } from './engines.js';
import type { EngineSettings } from './settings.js';

/** Returns the configured secret key, or else the one that was generated on the first start. */
export function knownSecretKey({ secretKey, dataDir }: EngineSettings): string | undefined {
  return secretKey ?? DataFolder.storedSecret(dataDir, 'secretKey');
}

/** Gives a command the registry's Neo4j and secret key. A local Neo4j is started only if none is running. */
export async function findOrStartNeo4j(
  settings: EngineSettings,
  report: (line: string) => void,
  { mayCreate = false } = {},
): Promise<Pick<Engines, 'neo4j' | 'secretKey' | 'stop'>> {
  if (settings.neo4j === 'local') {
    const secretKey = knownSecretKey(settings);
    if (!mayCreate && !(secretKey && DataFolder.storedSecret(settings.dataDir, 'neo4jPassword'))) {
      throw new StartupError(
        `There is no registry in ${settings.dataDir}. Set CADRE_DATA_DIR or NEO4J_URI as for the server.`,
      );
    }
    const running = (await DataFolder.running(settings.dataDir))?.neo4j;
    if (running && secretKey)
      return { neo4j: { ...running, database: 'neo4j' }, secretKey, stop: () => Promise.resolve() };
  }
  return startEngines({ ...settings, meilisearch: 'off' }, { report });
}

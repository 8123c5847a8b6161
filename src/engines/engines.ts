import { join } from 'node:path';
import {
  type EngineAddresses,
  type MeilisearchAddress,
  type Neo4jAddress,
  StartupError,
  Teardown,
} from '../platform/index.js';
import { DataFolder, type Running } from './data-folder.js';
import type { DownloadOptions } from './download-cache.js';
import { type LocalMeilisearch, startLocalMeilisearch } from './local-meilisearch.js';
import { type LocalNeo4j, startLocalNeo4j } from './local-neo4j.js';
import type { EngineSettings } from './settings.js';
import { supervise } from './supervisor.js';

export interface Engines extends EngineAddresses {
  /** What Cadre itself runs, as `engines.json` lists it. */
  local: Omit<Running, 'api'>;
  /** Writes `engines.json`. */
  announce(api: { url: string; token: string }): Promise<void>;
  stop(): Promise<void>;
}

/** The servers that the settings name, with a local one started for each that they leave unset. */
export async function startEngines(
  settings: EngineSettings,
  progress: Omit<DownloadOptions, 'cacheDir'>,
): Promise<Engines> {
  const givingUp = new AbortController();
  const signal = AbortSignal.any([givingUp.signal, progress.signal ?? []].flat());
  const options = { ...progress, signal, cacheDir: settings.cacheDir };
  const local: Engines['local'] = { neo4j: null, meilisearch: null };
  const teardown = new Teardown();
  let announced: Running['api'] | undefined;
  let claim: Promise<DataFolder> | undefined;

  const claimFolder = () =>
    (claim ??= DataFolder.claim(settings.dataDir, options.report).then((folder) => {
      teardown.add(() => {
        folder.release();
      });
      return folder;
    }));

  async function run<Engine extends LocalNeo4j | LocalMeilisearch>(
    start: (data: DataFolder) => Promise<Engine>,
  ) {
    const data = await claimFolder();
    const engine = await start(data);
    const onRestart = async (pid: number) => {
      engine.address.pid = pid;
      await data.recordEngine(engine.name, pid);
      if (announced) data.publish({ ...local, api: announced });
    };
    teardown.add(supervise(engine, { report: options.report, onRestart }));
    await data.recordEngine(engine.name, engine.address.pid);
    return engine;
  }

  async function neo4j(): Promise<Neo4jAddress> {
    if (settings.neo4j !== 'local') return settings.neo4j;
    const { address } = await run((data) =>
      startLocalNeo4j({ ...options, ...neo4jIn(data), javaOptions: settings.javaOptions }),
    );
    local.neo4j = address;
    return { ...address, database: 'neo4j' };
  }

  async function meilisearch(): Promise<MeilisearchAddress | undefined> {
    if (settings.meilisearch !== 'local')
      return settings.meilisearch === 'off' ? undefined : settings.meilisearch;
    // A folder that Neo4j cannot have ends the start, which is no time for word of Meilisearch.
    if (settings.neo4j === 'local') await claimFolder();
    try {
      const { address } = await run((data) => startLocalMeilisearch({ ...options, ...meilisearchIn(data) }));
      return (local.meilisearch = address);
    } catch (error) {
      if (!(error instanceof StartupError)) throw error;
      options.report(`Search will answer from Neo4j. ${error.message}`);
      return undefined;
    }
  }

  /** When one fails the other may still be starting, and must have ended or be there to be stopped. */
  async function both() {
    const starting = [neo4j(), meilisearch()] as const;
    starting[0].catch(() => {
      givingUp.abort();
    });
    await Promise.allSettled(starting);
    return { neo4j: await starting[0], meilisearch: await starting[1] };
  }

  return teardown.onFailure(async () => ({
    ...(await both()),
    local,
    secretKey: settings.secretKey ?? (await claimFolder()).secret('secretKey'),
    async announce(api: { url: string; token: string }) {
      // With no local engine the folder is a convenience: another instance may have it, or it may be read-only.
      const data = await claimFolder().catch(() => undefined);
      announced = { ...api, pid: process.pid };
      data?.publish({ ...local, api: announced });
    },
    stop: () => teardown.run(),
  }));
}

function neo4jIn(data: DataFolder) {
  const preferredPorts = { bolt: 7687, http: 7474 };
  return { folder: join(data.path, 'neo4j'), password: data.secret('neo4jPassword'), preferredPorts };
}

function meilisearchIn(data: DataFolder) {
  return { folder: join(data.path, 'meilisearch'), key: data.secret('meilisearchKey'), preferredPort: 7700 };
}

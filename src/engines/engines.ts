import { join } from 'node:path';
import {
  type EngineAddresses,
  type MeilisearchAddress,
  type Neo4jAddress,
  StartupError,
  Teardown,
} from '../platform/index.js';
import { browserSettings } from './browser-settings.js';
import { DataFolder, type RunningServices } from './data-folder.js';
import type { DownloadOptions } from './download-cache.js';
import { type LocalMeilisearch, startLocalMeilisearch } from './local-meilisearch.js';
import { type LocalNeo4j, startLocalNeo4j } from './local-neo4j.js';
import type { EngineSettings } from './settings.js';
import { supervise } from './supervisor.js';

export interface Engines extends EngineAddresses {
  /** The engines that Cadre runs itself, as `engines.json` lists them. */
  local: Omit<RunningServices, 'api'>;
  /** Writes `engines.json`. */
  publishAddresses(api: { url: string; token: string }): Promise<void>;
  stop(): Promise<void>;
}

/** Returns the servers that the settings name, and starts a local one for each that is not configured. */
export async function startEngines(
  settings: EngineSettings,
  progress: Omit<DownloadOptions, 'cacheDir'>,
): Promise<Engines> {
  const cancellation = new AbortController();
  const signal = AbortSignal.any([cancellation.signal, progress.signal ?? []].flat());
  const options = { ...progress, signal, cacheDir: settings.cacheDir };
  const local: Engines['local'] = { neo4j: null, meilisearch: null };
  const teardown = new Teardown();
  let publishedApi: RunningServices['api'] | undefined;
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
      if (publishedApi) data.publish({ ...local, api: publishedApi });
    };
    teardown.add(supervise(engine, { report: options.report, onRestart }));
    await data.recordEngine(engine.name, engine.address.pid);
    return engine;
  }

  async function neo4j(): Promise<Neo4jAddress> {
    if (settings.neo4j !== 'local') return settings.neo4j;
    const { address } = await run((data) =>
      startLocalNeo4j({
        ...options,
        ...neo4jOptionsIn(data),
        javaOptions: settings.javaOptions,
        moreSettings: browserSettings(settings),
      }),
    );
    local.neo4j = address;
    return {
      ...address,
      database: 'neo4j',
      browserUrl: `${address.httpUrl}/browser/?connectURL=${address.uri}`,
    };
  }

  async function meilisearch(): Promise<MeilisearchAddress | undefined> {
    if (settings.meilisearch !== 'local')
      return settings.meilisearch === 'off' ? undefined : settings.meilisearch;
    // If Neo4j cannot lock the data folder, the whole start fails. Waiting for the lock outside the `try` keeps that
    // error from also being reported as a fallback from Meilisearch.
    if (settings.neo4j === 'local') await claimFolder();
    try {
      const { address } = await run((data) =>
        startLocalMeilisearch({ ...options, ...meilisearchOptionsIn(data) }),
      );
      return (local.meilisearch = address);
    } catch (error) {
      if (!(error instanceof StartupError)) throw error;
      options.report(`Search will use Neo4j instead of Meilisearch. ${error.message}`);
      return undefined;
    }
  }

  /**
   * Waits for both starts to settle even when one fails, so that the other engine has either exited or been registered
   * for teardown.
   */
  async function startBoth() {
    const starting = [neo4j(), meilisearch()] as const;
    starting[0].catch(() => {
      cancellation.abort();
    });
    await Promise.allSettled(starting);
    return { neo4j: await starting[0], meilisearch: await starting[1] };
  }

  return teardown.onFailure(async () => ({
    ...(await startBoth()),
    local,
    secretKey: settings.secretKey ?? (await claimFolder()).secret('secretKey'),
    async publishAddresses(api: { url: string; token: string }) {
      // Without a local engine the data folder is optional: another instance may have locked it, or it may be
      // read-only.
      const data = await claimFolder().catch(() => undefined);
      publishedApi = { ...api, pid: process.pid };
      data?.publish({ ...local, api: publishedApi });
    },
    stop: () => teardown.run(),
  }));
}

function neo4jOptionsIn(data: DataFolder) {
  const preferredPorts = { bolt: 7687, http: 7474 };
  return { folder: join(data.path, 'neo4j'), password: data.secret('neo4jPassword'), preferredPorts };
}

function meilisearchOptionsIn(data: DataFolder) {
  return { folder: join(data.path, 'meilisearch'), key: data.secret('meilisearchKey'), preferredPort: 7700 };
}

import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import getPort from 'get-port';
import { StartupError } from '../platform/index.js';
import type { DownloadOptions } from './download-cache.js';
import { engineEnvironment, type LaunchOptions, launchServer } from './engine-process.js';
import { findMeilisearch } from './meilisearch-download.js';
import { memoryShare } from './memory-share.js';
import { retryIfPortTaken } from './port-race.js';
import type { LocalEngine } from './supervisor.js';

export interface LocalMeilisearchOptions extends DownloadOptions {
  folder: string;
  key: string;
  /** Used if it is free. Otherwise any free port is chosen. */
  preferredPort?: number;
}

export type LocalMeilisearch = LocalEngine<{ url: string; key: string }>;

export function startLocalMeilisearch(options: LocalMeilisearchOptions): Promise<LocalMeilisearch> {
  return retryIfPortTaken(() => startOnce(options));
}

async function startOnce(options: LocalMeilisearchOptions): Promise<LocalMeilisearch> {
  const { command, version } = await findMeilisearch(options);
  // Meilisearch cannot open another version's files. The index is only a projection, so each version gets its own
  // folder and starts empty.
  const cwd = join(options.folder, version);
  const listen = `127.0.0.1:${await getPort({ host: '127.0.0.1', port: options.preferredPort })}`;
  const args = [
    `--http-addr=${listen}`,
    '--env=production',
    '--no-analytics',
    '--log-level=WARN',
    `--max-indexing-memory=${memoryShare(1 / 16, 256, 1024)}MiB`,
  ];
  const env = engineEnvironment({ MEILI_MASTER_KEY: options.key });
  const program = { command, args, cwd, env, logFile: join(cwd, 'console.log') };
  const url = `http://${listen}`;
  const relaunch = (signal?: AbortSignal) => launchWithCleanRetry(program, `${url}/health`, signal);
  const server = await relaunch(options.signal);
  return {
    name: 'Meilisearch',
    address: { url, key: options.key, pid: server.pid },
    process: server,
    relaunch,
    stop: () => server.stop(),
  };
}

/** If Meilisearch fails to start, deletes its data and tries once more. Cadre can rebuild the index. */
async function launchWithCleanRetry(program: LaunchOptions, probeUrl: string, signal?: AbortSignal) {
  await mkdir(program.cwd, { recursive: true });
  try {
    return await launchServer('Meilisearch', program, probeUrl, signal);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    await rm(join(program.cwd, 'data.ms'), { recursive: true, force: true });
    return launchServer('Meilisearch', program, probeUrl, signal);
  }
}

import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import getPort from 'get-port';
import type { DownloadOptions } from './download-cache.js';
import { engineEnvironment, launchServer } from './engine-process.js';
import { findMeilisearch } from './meilisearch-download.js';
import { memoryShare } from './neo4j-home.js';

export interface LocalMeilisearchOptions extends DownloadOptions {
  folder: string;
  key: string;
  /** Taken when it is free. */
  preferredPort?: number;
}

export interface LocalMeilisearch {
  address: { url: string; key: string; pid: number };
  stop(): Promise<void>;
}

export async function startLocalMeilisearch(options: LocalMeilisearchOptions): Promise<LocalMeilisearch> {
  const { command, version } = await findMeilisearch(options);
  // No version opens another's files. The index is only a projection, so a new version starts empty.
  const cwd = join(options.folder, version);
  await mkdir(cwd, { recursive: true });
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
  const server = await launchServer('Meilisearch', program, `${url}/health`, options.signal);
  return { address: { url, key: options.key, pid: server.pid }, stop: () => server.stop() };
}

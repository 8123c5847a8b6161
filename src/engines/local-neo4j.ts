import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import getPort from 'get-port';
import type { DownloadOptions } from './download-cache.js';
import { engineEnvironment, type LaunchOptions, launchServer, runToCompletion } from './engine-process.js';
import { memoryShare } from './memory-share.js';
import { fetchNeo4j } from './neo4j-download.js';
import { type Neo4jHome, prepareHome } from './neo4j-home.js';
import { retryIfPortTaken } from './port-race.js';
import { findJava } from './prerequisites.js';
import type { LocalEngine } from './supervisor.js';

export interface LocalNeo4jOptions extends DownloadOptions {
  folder: string;
  password: string;
  /** Used if they are free. Otherwise any free ports are chosen. */
  preferredPorts?: { bolt: number; http: number };
  apoc?: boolean;
  /** JVM options. They come after Cadre's own, and so override them. */
  javaOptions?: string[];
  moreSettings?: Neo4jHome['moreSettings'];
}

export type LocalNeo4j = LocalEngine<{ uri: string; httpUrl: string; username: string; password: string }>;

const PROBE_TIMEOUT_MS = 5000;
const OPENED_PACKAGES = ['java.nio', 'java.io', 'sun.nio.ch'];

export function startLocalNeo4j(options: LocalNeo4jOptions): Promise<LocalNeo4j> {
  return retryIfPortTaken(() => startOnce(options));
}

async function startOnce(options: LocalNeo4jOptions): Promise<LocalNeo4j> {
  const { folder, password, preferredPorts, signal } = options;
  const java = await findJava();
  const home: Neo4jHome = {
    folder,
    jars: await fetchNeo4j(options),
    boltPort: await getPort({ host: '127.0.0.1', port: preferredPorts?.bolt }),
    httpPort: await getPort({ host: '127.0.0.1', port: preferredPorts?.http }),
    apoc: options.apoc ?? true,
    moreSettings: options.moreSettings,
  };
  options.report('Starting Neo4j...');
  await prepareHome(home);
  if (!existsSync(join(folder, 'data', 'databases'))) await setInitialPassword(java, home, password, signal);

  const httpUrl = `http://127.0.0.1:${home.httpPort}`;
  const program = {
    ...javaProgram(java, home, serverArguments(home, options.javaOptions ?? [])),
    readyLine: / Started\.$/m,
    reportWait: options.report,
  };
  const relaunch = (until?: AbortSignal) => launchServer('Neo4j', program, httpUrl, until);
  const server = await relaunch(signal);
  return {
    name: 'Neo4j',
    address: {
      uri: `bolt://127.0.0.1:${home.boltPort}`,
      httpUrl,
      username: 'neo4j',
      password,
      pid: server.pid,
    },
    process: server,
    relaunch,
    isBroken: () => isBroken(httpUrl, password),
    stop: () => server.stop(),
  };
}

/** After a failure to write, or to recover at its start, Neo4j keeps running with its database shut down. */
async function isBroken(httpUrl: string, password: string): Promise<boolean> {
  const answer = await fetch(`${httpUrl}/db/neo4j/tx/commit`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Authorization: `Basic ${btoa(`neo4j:${password}`)}` },
    body: JSON.stringify({ statements: [{ statement: 'RETURN 1' }] }),
    signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
  })
    .then((response) => response.text())
    .catch(() => '');
  return /TransactionStartFailed|DatabaseUnavailable|needs to be restarted/.test(answer);
}

function serverArguments({ folder }: Neo4jHome, javaOptions: string[]): string[] {
  return [
    `-Xmx${memoryShare(1 / 4, 1024, 8192)}m`,
    // A pause to collect the young generation stops every read, and during an upload nearly all of it survives.
    '-XX:MaxNewSize=64m',
    // Without this, Neo4j can keep running with its database shut down, and the supervisor would never restart it.
    '-XX:+ExitOnOutOfMemoryError',
    ...javaOptions,
    'org.neo4j.server.CommunityEntryPoint',
    `--home-dir=${folder}`,
    `--config-dir=${join(folder, 'conf')}`,
    '--console-mode',
  ];
}

async function setInitialPassword(java: string, home: Neo4jHome, password: string, signal?: AbortSignal) {
  // The password is passed in an argument file, since other users can read a command line.
  const file = join(home.folder, 'initial-password.args');
  await writeFile(file, `org.neo4j.cli.AdminTool dbms set-initial-password ${password}\n`, { mode: 0o600 });
  try {
    await runToCompletion("Setting Neo4j's password", javaProgram(java, home, [`@${file}`]), signal);
  } finally {
    await rm(file);
  }
}

function javaProgram(java: string, { folder, jars }: Neo4jHome, args: string[]): LaunchOptions {
  const opens = OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
  return {
    command: java,
    args: ['-cp', join(jars, '*'), '-Dfile.encoding=UTF-8', ...opens, ...args],
    cwd: folder,
    env: engineEnvironment({ NEO4J_HOME: folder, NEO4J_CONF: join(folder, 'conf') }),
    logFile: join(folder, 'console.log'),
  };
}

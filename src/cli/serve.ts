import { once } from 'node:events';
import { join } from 'node:path';
import { Command } from 'commander';
import {
  createLogger,
  type Engines,
  parseSettings,
  readEnvironment,
  requireFreePort,
  type Settings,
  startEngines,
  Teardown,
} from '../platform/index.js';
import { startServer } from '../server.js';

export const serveCommand = new Command('serve')
  .description('Serve the API, with a local Neo4j and Meilisearch unless NEO4J_URI and MEILI_URL name others')
  .option('--sample', 'load the sample into a new registry, unless CADRE_SEED says otherwise')
  .action(async ({ sample }: { sample?: boolean }) => {
    const environment = readEnvironment();
    const seed = environment.CADRE_SEED?.trim() ? {} : { CADRE_SEED: sample ? 'sample' : 'none' };
    await serve(parseSettings({ ...environment, ...seed }), stopSignal());
  });

async function serve(settings: Settings, signal: AbortSignal): Promise<void> {
  const teardown = new Teardown();
  const stopped = once(signal, 'abort');
  try {
    await requireFreePort(settings);
    const engines = await startEngines(settings, { report: console.log, signal });
    teardown.add(() => engines.stop());
    const server = await startServer(settings, engines, createLogger(settings.logLevel));
    teardown.add(() => server.stop());
    engines.announce(server.url);
    console.log(welcome(server.url, engines, settings));
    await stopped;
    console.log('Stopping...');
  } catch (error) {
    if (error !== signal.reason) throw error;
  } finally {
    await teardown.run();
  }
}

/** The handlers stay in place, since npm passes on the same Ctrl-C that the terminal has sent already. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      controller.abort();
    });
  }
  return controller.signal;
}

function welcome(url: string, { neo4j, meilisearch, local }: Engines, { dataDir }: Settings): string {
  const database = local.neo4j
    ? [
        `  Neo4j Browser  ${local.neo4j.httpUrl}/browser/?connectURL=${neo4j.uri}`,
        `                 user ${neo4j.username}; its password is in ${join(dataDir, 'engines.json')}`,
      ]
    : [`  Neo4j          ${neo4j.uri}`];
  return [
    '',
    'Cadre is ready.',
    `  API            ${url}/v1/entity`,
    `  API explorer   ${url}/swagger-ui/index.html`,
    ...database,
    `  Search         ${meilisearch ? `Meilisearch at ${meilisearch.url}` : "Neo4j's full-text index"}`,
    '  Signing in     none: whoever reaches the API can write, so keep it on loopback or behind a gateway',
    '',
    `Try:  curl '${url}/v1/entity/search/name/fuzzy?name=comunity+health'`,
    'Ctrl-C stops everything.',
  ].join('\n');
}

import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { startEngines } from '../engines/index.js';
import { Contract, createLogger, readEnvironment, assertPortFree, Teardown } from '../platform/index.js';
import { parseSettings, type Settings } from '../settings.js';
import { welcome } from './welcome.js';

const TIME_TO_LAUNCH_MS = 300;
const ECHO_MS = 2000;

export const serveCommand = new Command('serve')
  .description('Serve the API, with a local Neo4j and Meilisearch unless NEO4J_URI and MEILI_URL name others')
  .option('--sample', 'load the sample into a new registry, unless CADRE_SEED says otherwise')
  .action(async ({ sample }: { sample?: boolean }) => {
    const environment = readEnvironment();
    const seed = environment.CADRE_SEED?.trim() ? {} : { CADRE_SEED: sample ? 'sample' : 'none' };
    await serve(parseSettings({ ...environment, ...seed }), stopSignal());
  });

async function serve(settings: Settings, signal: AbortSignal): Promise<void> {
  // Left alone, V8 lets the heap grow to four times what is live, which after an upload is a great deal.
  setFlagsFromString('--heap-growing-percent=100');
  const teardown = new Teardown();
  const stopped = once(signal, 'abort');
  try {
    await assertPortFree(settings);
    // These hold this process up for two seconds, which costs nothing once Neo4j has been launched.
    const loading = sleep(TIME_TO_LAUNCH_MS).then(() =>
      Promise.all([import('../server.js'), Contract.load()]),
    );
    const engines = await startEngines(settings, { report: console.log, signal });
    teardown.add(() => engines.stop());
    const [{ startServer }, contract] = await loading;
    const server = await startServer(settings, engines, createLogger(settings.logLevel), contract);
    teardown.add(() => server.stop());
    await engines.announce({ url: server.url, token: server.localToken });
    console.log(welcome(server, engines, settings));
    await stopped;
    console.log('Stopping, once the requests in flight are answered...');
  } catch (error) {
    if (error !== signal.reason) throw error;
  } finally {
    await teardown.run();
  }
}

/** A second signal ends the process at once, but not an echo: npm passes on the Ctrl-C that the terminal sent. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (performance.now() - (firstAt ??= performance.now()) > ECHO_MS) process.exit(1);
      controller.abort();
    });
  }
  return controller.signal;
}

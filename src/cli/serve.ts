import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { startEngines } from '../engines/index.js';
import { assertPortFree, Contract, createLogger, readEnvironment, Teardown } from '../platform/index.js';
import { parseSettings, type Settings } from '../settings.js';
import { welcome } from './welcome.js';

const IMPORT_DELAY_MS = 300;
const EXIT_DELAY_MS = 1000;
const DUPLICATE_SIGNAL_MS = 2000;

export const serveCommand = new Command('serve')
  .description('Serve the API, with a local Neo4j and Meilisearch unless NEO4J_URI and MEILI_URL name others')
  .option('--sample', 'load the sample into a new registry, unless CADRE_SEED says otherwise')
  .action(async ({ sample }: { sample?: boolean }) => {
    const environment = readEnvironment();
    const seed = environment.CADRE_SEED?.trim() ? {} : { CADRE_SEED: sample ? 'sample' : 'none' };
    await serve(parseSettings({ ...environment, ...seed }), stopSignal());
    // The driver cannot close a connection whose handshake a hung Neo4j has not answered.
    setTimeout(() => process.exit(), EXIT_DELAY_MS).unref();
  });

async function serve(settings: Settings, signal: AbortSignal): Promise<void> {
  // By default V8 lets the heap grow to four times the live data, which wastes a lot of memory after an upload.
  setFlagsFromString('--heap-growing-percent=50');
  const teardown = new Teardown();
  const stopped = once(signal, 'abort');
  try {
    await assertPortFree(settings);
    // Loading these blocks the event loop for about two seconds. The delay lets Neo4j be launched first, so that it
    // starts up in the meantime.
    const loading = sleep(IMPORT_DELAY_MS).then(() => Promise.all([import('../server.js'), Contract.load()]));
    const progress = { report: console.log, signal };
    const engines = await startEngines(settings, progress);
    teardown.add(() => engines.stop());
    const [{ startServer }, contract] = await loading;
    const server = await startServer(settings, engines, createLogger(settings.logLevel), contract, progress);
    teardown.add(() => server.stop());
    await engines.publishAddresses({ url: server.url, token: server.localToken });
    console.log(welcome(server, engines, settings));
    await stopped;
    console.log('Stopping, once the requests in flight have finished...');
  } catch (error) {
    // A start that is stopped fails in whichever step it had reached.
    if (!signal.aborted) throw error;
  } finally {
    await teardown.run();
  }
}

/**
 * Aborts on the first signal, and exits at once on a later one. A repeat within two seconds is ignored, because npm
 * forwards the Ctrl-C that the terminal has already sent.
 */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (performance.now() - (firstAt ??= performance.now()) > DUPLICATE_SIGNAL_MS) process.exit(1);
      controller.abort();
    });
  }
  return controller.signal;
}

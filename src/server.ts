import { startFramework } from './framework/index.js';
import { healthHandlers } from './health.js';
import {
  connectGraph,
  type EngineAddresses,
  listen,
  type Logger,
  migrate,
  type Settings,
  Teardown,
} from './platform/index.js';

export interface Server {
  url: string;
  stop(): Promise<void>;
}

/** Wires the modules together, on engines that are already running. */
export function startServer(settings: Settings, engines: EngineAddresses, logger: Logger): Promise<Server> {
  const teardown = new Teardown();
  return teardown.onFailure(async () => {
    const graph = await connectGraph(engines.neo4j);
    teardown.add(() => graph.close());
    await migrate(graph, logger);

    const framework = await startFramework({ graph, meilisearch: engines.meilisearch, settings, logger });
    teardown.add(framework.stop);

    const listener = await listen(
      settings,
      { ...framework.handlers, ...healthHandlers(framework, logger) },
      logger,
    );
    teardown.add(() => listener.close());
    return { url: listener.url, stop: () => teardown.run() };
  });
}

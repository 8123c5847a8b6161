import { startAccess } from './access/index.js';
import { FRAMEWORK_GRANTS, startFramework } from './framework/index.js';
import { healthHandlers, readinessOf } from './health.js';
import { declaredBy, startModules } from './mosip/index.js';
import {
  AnswerCache,
  type Contract,
  type EngineAddresses,
  listen,
  listenApart,
  type Logger,
  Metrics,
  openDatabase,
  Receipts,
  type Settings,
  Teardown,
} from './platform/index.js';

export interface Server {
  url: string;
  esignetUrl: string | undefined;
  /** An administrator's token for programs on this machine, good for as long as this server runs. */
  localToken: string;
  /** Set on the one start that generated it. */
  adminPassword: string | undefined;
  stop(): Promise<void>;
}

/** Wires the modules together, on engines that are already running. */
export function startServer(
  settings: Settings,
  engines: EngineAddresses,
  logger: Logger,
  contract: Contract,
): Promise<Server> {
  const teardown = new Teardown();
  return teardown.onFailure(async () => {
    const { graph, vault } = await openDatabase(engines, settings, logger);
    teardown.add(() => graph.close());

    const declared = declaredBy(settings.modules);
    const access = await startAccess({
      graph,
      vault,
      settings,
      grants: [FRAMEWORK_GRANTS, ...declared.grants],
      operations: [...contract.operations, ...declared.operations],
      logger,
    });
    teardown.add(access.stop);

    const framework = await startFramework({ graph, meilisearch: engines.meilisearch, settings, logger });
    teardown.add(framework.stop);

    const { services, apart } = await startModules({ graph, vault, access, framework, settings, logger });

    const readiness = () => readinessOf(framework, logger);
    const metrics = new Metrics(readiness);
    const handlers = {
      ...access.handlers,
      ...framework.handlers,
      ...healthHandlers(readiness),
      ...metrics.handlers,
    };
    const { failureFormats, versions } = framework;
    const cache = new AnswerCache(settings.cacheMegabytes, metrics);
    const receipts = new Receipts(vault);
    const api = {
      contract,
      admit: access.admit,
      handlers,
      services,
      failureFormats,
      versions,
      cache,
      receipts,
      metrics,
    };
    const esignet = apart && (await listenApart({ ...settings, ...apart }, api, apart.service, logger));
    teardown.add(async () => esignet?.close());
    const listener = await listen(settings, api, logger);
    teardown.add(() => listener.close());
    return {
      url: listener.url,
      esignetUrl: esignet?.url,
      localToken: access.localToken,
      adminPassword: access.adminPassword,
      stop: () => teardown.run(),
    };
  });
}

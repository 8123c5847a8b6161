import { startAccess } from './access/index.js';
import { FRAMEWORK_GRANTS, startFramework } from './framework/index.js';
import { healthHandlers, readinessGauges, readinessOf } from './health.js';
import { mosipDeclarations, startMosip } from './mosip/index.js';
import {
  type Contract,
  type EngineAddresses,
  IdempotencyRecords,
  listen,
  listenForService,
  type Logger,
  Metrics,
  openDatabase,
  ResponseCache,
  Teardown,
} from './platform/index.js';
import type { Settings } from './settings.js';
import { verifyHandlers } from './verify.js';

export interface Server {
  url: string;
  esignetUrl: string | undefined;
  /** An administrator's token for programs on this machine, good for as long as this server runs. */
  localToken: string;
  /** Set on the one start that generated it. */
  adminPassword: string | undefined;
  stop(): Promise<void>;
}

/** Wires the modules together, on engines that are already running. Until it listens, it outwaits a slow Neo4j. */
export function startServer(
  settings: Settings,
  engines: EngineAddresses,
  logger: Logger,
  contract: Contract,
  patience: Parameters<typeof openDatabase>[3] = {
    report: (line) => {
      logger.warn(line);
    },
  },
): Promise<Server> {
  const teardown = new Teardown();
  return teardown.onFailure(async () => {
    const { graph, vault } = await openDatabase(engines, settings, logger, patience);
    teardown.add(() => graph.close());

    const declared = mosipDeclarations(settings.modules);
    const access = await startAccess({
      graph,
      vault,
      settings,
      grants: [FRAMEWORK_GRANTS, ...declared.grants],
      operations: [...contract.operations, ...declared.operations],
      logger,
    });
    teardown.add(access.stop);

    const framework = await startFramework({
      graph,
      audit: access.audit,
      meilisearch: engines.meilisearch,
      browser: { url: engines.neo4j.browserUrl, isFrameworkPublic: settings.auth.publicReads },
      settings,
      logger,
    });
    teardown.add(framework.stop);

    const { services, esignet, verifyMasterData, stop } = await startMosip({
      graph,
      vault,
      access,
      framework,
      settings,
      logger,
    });
    teardown.add(stop);

    const readiness = () => readinessOf(framework, logger);
    const metrics = new Metrics(async () => readinessGauges(await readiness()));
    const handlers = {
      ...access.handlers,
      ...framework.handlers,
      ...verifyHandlers(framework.handlers, verifyMasterData),
      ...healthHandlers(readiness),
      ...metrics.handlers,
    };
    const { failureFormats, versions } = framework;
    const cache = new ResponseCache(settings.cacheMegabytes, metrics);
    const idempotencyRecords = new IdempotencyRecords(vault);
    const api = {
      title: 'Framework and access',
      contract,
      authorise: access.authorise,
      pageConnections: access.pageConnections,
      handlers,
      services,
      failureFormats,
      versions,
      cache,
      idempotencyRecords,
      metrics,
    };
    graph.endPatience();
    const esignetListener =
      esignet && (await listenForService({ ...settings, ...esignet }, api, esignet.service, logger));
    teardown.add(async () => esignetListener?.close());
    const listener = await listen(settings, api, logger);
    teardown.add(() => listener.close());
    return {
      url: listener.url,
      esignetUrl: esignetListener?.url,
      localToken: access.localToken,
      adminPassword: access.adminPassword,
      stop: () => teardown.run(),
    };
  });
}

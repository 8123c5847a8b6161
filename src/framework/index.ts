import type { Audit } from '../access/index.js';
import {
  BackgroundJob,
  type Graph,
  type Logger,
  type MeilisearchAddress,
  PACKAGE,
  type PlatformSettings,
} from '../platform/index.js';
import { caseFailure } from './case/failures.js';
import { caseHandlers } from './case/handlers.js';
import { contentHandlers } from './content/handlers.js';
import { Directory } from './directory.js';
import { entityHandlers } from './entities/handlers.js';
import { Exporter } from './exports/exporter.js';
import { exportHandlers } from './exports/handlers.js';
import { graphqlFailure, graphqlHandlers } from './graphql/handlers.js';
import { hierarchyHandlers } from './hierarchy/handlers.js';
import { historyHandlers } from './history/handlers.js';
import { lifecycleHandlers } from './lifecycle/handlers.js';
import { maintenanceHandlers } from './maintenance/handlers.js';
import { mappingHandlers } from './mappings/handlers.js';
import { matchHandlers } from './match/handlers.js';
import { Matcher } from './match/matcher.js';
import { type BrowserSettings, neo4jBrowserHandlers } from './neo4j-browser/handlers.js';
import { outlineHandlers } from './outline/handlers.js';
import { profileHandlers } from './profile/handlers.js';
import { pageFailure, TEMPLATE } from './profile/page-template.js';
import { proposalHandlers } from './proposals/handlers.js';
import { questionHandlers } from './questions/handlers.js';
import { releaseHandlers } from './releases/handlers.js';
import { Releases } from './releases/releases.js';
import { searchHandlers } from './search/handlers.js';
import { Follower } from './search/meilisearch/follower.js';
import { Search } from './search/search.js';
import type { FrameworkSettings } from './settings.js';
import { Guard } from './store/guard.js';
import { StateReader } from './store/state-reader.js';
import { Store } from './store/store.js';
import { frameworkVersion } from './store/version.js';
import { translationHandlers } from './translations/handlers.js';
import { uploadHandlers } from './uploads/handlers.js';
import { loadSample } from './uploads/sample.js';

export type { Directory };
export { faultOf } from './maintenance/verify.js';
export { readTitleSheet } from './match/title-sheet.js';
export { installGuard } from './store/guard.js';

interface Dependencies {
  graph: Graph;
  audit: Audit;
  meilisearch: MeilisearchAddress | undefined;
  browser: BrowserSettings;
  settings: FrameworkSettings & Pick<PlatformSettings, 'seed'>;
  logger: Logger;
}

const READING = ['framework:read', 'framework:history'];

/** What each role may do with the framework. */
export const FRAMEWORK_GRANTS = {
  READER: READING,
  AUTHOR: [...READING, 'framework:discuss', 'framework:propose'],
  REVIEWER: [...READING, 'framework:discuss', 'framework:review', 'framework:release'],
  EDITOR: [...READING, 'framework:discuss', 'framework:propose', 'framework:write', 'framework:release'],
  ADMIN: ['framework:maintain'],
};

export type Framework = Awaited<ReturnType<typeof startFramework>>;

/** The competency framework: its routes, its health, and the jobs that keep the log and the index current. */
export async function startFramework({ graph, audit, meilisearch, browser, settings, logger }: Dependencies) {
  const store = new Store(graph, settings, logger, audit);
  const guard = new Guard(graph, logger, settings.isGuardOff);
  await guard.ensure();
  // Reading the head creates the log if there is none. Its presence marks the registry as having been used.
  await store.log.head();
  await store.logDirectEdits();
  if (settings.seed === 'sample') await loadSample(store);

  const follower = meilisearch && new Follower(graph, store, meilisearch, logger);
  const search = new Search(store, guard, follower, logger);
  const matcher = new Matcher(store);
  const releases = new Releases(graph, audit);
  const states = new StateReader(store, guard, releases);
  const exporter = new Exporter(store, states, settings.framework);
  const jobs = [
    new BackgroundJob('guard', 5000, logger, () => guard.ensure()),
    new BackgroundJob('direct edits', 250, logger, () => store.logDirectEdits()),
    // This keeps the snapshot warm, so that the first listing after a start or a large write need not load it.
    new BackgroundJob('snapshot', 1000, logger, () =>
      guard.isLogComplete ? store.snapshots.current() : store.snapshots.reloadFromGraph(),
    ),
    ...(follower ? [follower] : []),
  ];
  for (const job of jobs) job.start();

  return {
    handlers: {
      ...entityHandlers(store),
      ...mappingHandlers(store),
      ...hierarchyHandlers(store, states),
      ...searchHandlers(search, settings.defaultLanguage),
      ...matchHandlers(matcher, store),
      ...outlineHandlers(store),
      ...lifecycleHandlers(store),
      ...translationHandlers(store, graph.read),
      ...contentHandlers(store, graph.read),
      ...uploadHandlers({ store, matcher, readGraph: graph.read }),
      ...exportHandlers(exporter),
      ...questionHandlers(store, graph.read),
      ...profileHandlers(store, states, settings),
      ...neo4jBrowserHandlers(store, browser),
      ...historyHandlers(store),
      ...proposalHandlers(store, audit, graph.onLeader),
      ...releaseHandlers(store, releases),
      ...caseHandlers(store, exporter, settings),
      ...graphqlHandlers(graph, store, settings.graphqlTimeoutSeconds),
      ...maintenanceHandlers({ graph, store, follower }),
    },
    directory: new Directory(store),
    failureFormats: { case: caseFailure, graphql: graphqlFailure, page: pageFailure },
    versions: {
      framework: frameworkVersion(store, guard, [
        PACKAGE.version,
        settings.defaultLanguage,
        settings.framework,
        TEMPLATE,
      ]),
    },
    async health() {
      const head = await store.log.head();
      return { revision: head.revision, guard: await guard.health(), search: await search.health(head) };
    },
    stop: () => Promise.all(jobs.map((job) => job.stop())),
  };
}

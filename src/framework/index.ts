import {
  BackgroundJob,
  type Graph,
  type Logger,
  type MeilisearchAddress,
  type Settings,
} from '../platform/index.js';
import { entityHandlers } from './entities/handlers.js';
import { exportHandlers } from './exports/handlers.js';
import { hierarchyHandlers } from './hierarchy/handlers.js';
import { mappingHandlers } from './mappings/handlers.js';
import { searchHandlers } from './search/handlers.js';
import { Follower } from './search/meilisearch/follower.js';
import { Search } from './search/search.js';
import { Guard } from './store/guard.js';
import { Store } from './store/store.js';
import { uploadHandlers } from './uploads/handlers.js';
import { loadSample } from './uploads/sample.js';

interface Dependencies {
  graph: Graph;
  meilisearch: MeilisearchAddress | undefined;
  settings: Pick<Settings, 'defaultLanguage' | 'seed'>;
  logger: Logger;
}

/** What each role may do with the framework. */
export const FRAMEWORK_GRANTS = {
  READER: ['framework:read'],
  EDITOR: ['framework:read', 'framework:write'],
};

export type Framework = Awaited<ReturnType<typeof startFramework>>;

/** The competency framework: its routes, its health, and the jobs that keep the log and the index current. */
export async function startFramework({ graph, meilisearch, settings, logger }: Dependencies) {
  const store = new Store(graph, settings.defaultLanguage);
  const guard = new Guard(graph, logger);
  await guard.ensure();
  // Creates the log, which from then on shows that the registry has been used.
  await store.log.head();
  await store.logDirectEdits();
  if (settings.seed === 'sample') await loadSample(store);

  const follower = meilisearch && new Follower(graph, store, meilisearch, logger);
  const search = new Search(store, follower, logger);
  const jobs = [
    new BackgroundJob('guard', 5000, logger, () => guard.ensure()),
    new BackgroundJob('direct edits', 250, logger, () => store.logDirectEdits()),
    ...(follower ? [follower] : []),
  ];
  for (const job of jobs) job.start();

  return {
    handlers: {
      ...entityHandlers(store),
      ...mappingHandlers(store),
      ...hierarchyHandlers(store),
      ...searchHandlers(search),
      ...uploadHandlers(store),
      ...exportHandlers(store),
    },
    async health() {
      const head = await store.log.head();
      return { revision: head.revision, guard: await guard.health(), search: await search.health(head) };
    },
    stop: () => Promise.all(jobs.map((job) => job.stop())),
  };
}

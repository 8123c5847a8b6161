import type { Framework } from './framework/index.js';
import type { Handlers, Logger, Schemas } from './platform/index.js';

const DOWN: Schemas['Readiness'] = {
  status: 'down',
  graph: { status: 'down', revision: null },
  guard: { status: 'unknown', detail: null },
  search: { engine: 'neo4j', meilisearch: 'unknown', lag: null },
};

export function healthHandlers(
  framework: Framework,
  logger: Logger,
): Handlers<'getLiveness' | 'getReadiness'> {
  return {
    getLiveness: () => Promise.resolve({ result: { status: 'up' } }),

    async getReadiness() {
      try {
        const { revision, guard, search } = await framework.health();
        const status = guard.status === 'active' && search.meilisearch !== 'down' ? 'up' : 'degraded';
        return { result: { status, graph: { status: 'up', revision }, guard, search } };
      } catch (error) {
        logger.warn({ err: error }, 'not ready');
        return { status: 503, result: DOWN };
      }
    },
  };
}

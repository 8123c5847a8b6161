import type { Framework } from './framework/index.js';
import { type Handlers, type Logger, RETRY_AFTER_SECONDS, type Schemas } from './platform/index.js';

const DOWN: Schemas['Readiness'] = {
  status: 'down',
  graph: { status: 'down', revision: null },
  guard: { status: 'unknown', detail: null },
  search: { engine: 'neo4j', meilisearch: 'unknown', lag: null },
};

export async function readinessOf(framework: Framework, logger: Logger): Promise<Schemas['Readiness']> {
  try {
    const { revision, guard, search } = await framework.health();
    const status = guard.status === 'active' && search.meilisearch !== 'down' ? 'up' : 'degraded';
    return { status, graph: { status: 'up', revision }, guard, search };
  } catch (error) {
    logger.warn({ err: error }, 'not ready');
    return DOWN;
  }
}

export function healthHandlers(
  readiness: () => Promise<Schemas['Readiness']>,
): Handlers<'getLiveness' | 'getReadiness'> {
  return {
    getLiveness: () => Promise.resolve({ result: { status: 'up' } }),

    async getReadiness() {
      const result = await readiness();
      if (result.status !== 'down') return { result };
      return { status: 503, result, headers: { 'Retry-After': RETRY_AFTER_SECONDS } };
    },
  };
}

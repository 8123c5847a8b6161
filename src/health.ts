import type { Schemas } from './contract/index.js';
import type { Framework } from './framework/index.js';
import { type GaugeReading, type Handlers, type Logger, RETRY_AFTER_SECONDS } from './platform/index.js';

const DOWN: Schemas['Readiness'] = {
  status: 'down',
  graph: { status: 'down', revision: null },
  guard: { status: 'unknown', detail: null },
  search: { engine: 'neo4j', meilisearch: 'unknown', lag: null },
};

export async function readinessOf(framework: Framework, logger: Logger): Promise<Schemas['Readiness']> {
  try {
    const { revision, guard, search } = await framework.health();
    const status = guard.status !== 'unavailable' && search.meilisearch !== 'down' ? 'up' : 'degraded';
    return { status, graph: { status: 'up', revision }, guard, search };
  } catch (error) {
    logger.warn({ err: error }, 'not ready');
    return DOWN;
  }
}

export function readinessGauges({ graph, guard, search }: Schemas['Readiness']): GaugeReading[] {
  return [
    { name: 'cadre_graph_up', help: 'Whether Neo4j can be used.', value: graph.status === 'up' },
    { name: 'cadre_revision', help: "The framework's newest revision.", value: graph.revision },
    {
      name: 'cadre_guard_active',
      help: 'Whether direct edits are checked and logged.',
      value: guard.status === 'unknown' ? null : guard.status === 'active',
    },
    {
      name: 'cadre_search_index_up',
      help: 'Whether Meilisearch answers.',
      value: ['up', 'down'].includes(search.meilisearch) ? search.meilisearch === 'up' : null,
    },
    {
      name: 'cadre_search_index_lag_revisions',
      help: 'Revisions that Meilisearch has yet to index.',
      value: search.lag,
    },
  ];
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

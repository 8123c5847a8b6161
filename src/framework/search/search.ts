import type { Schemas } from '../../contract/index.js';
import { codeOf, type Head, type Logger } from '../../platform/index.js';
import { assertHeapForRecords } from '../entities/records.js';
import type { Store } from '../store/store.js';
import type { Follower } from './meilisearch/follower.js';
import { withNearNamesFirst } from './near-names.js';
import { searchGraph } from './neo4j/search-graph.js';
import type { Match, Page, RankedPage, SearchPlan } from './plan.js';

export type SearchResult = Page & { engine: 'meilisearch' | 'neo4j' };

/** Searches Meilisearch if it has indexed every acknowledged write, and Neo4j otherwise. */
export class Search {
  constructor(
    private readonly store: Store,
    private readonly follower: Follower | undefined,
    private readonly logger: Logger,
  ) {}

  async find(requested: SearchPlan): Promise<SearchResult> {
    let engine: SearchResult['engine'] = 'meilisearch';
    const page = await withNearNamesFirst(requested, async (plan) => {
      // A plain listing always goes to Neo4j, because it needs no ranking and Neo4j is always up to date.
      const indexed = plan.match && (await this.#fromIndex(plan.match, plan));
      if (indexed) return indexed;
      engine = 'neo4j';
      const { log, defaultLanguage } = this.store;
      return (await log.read((run) => searchGraph(run, plan, defaultLanguage))).value;
    });
    assertHeapForRecords(page.items);
    return { ...page, engine };
  }

  async health(head: Head): Promise<Schemas['Readiness']['search']> {
    if (!this.follower) return { engine: 'neo4j', meilisearch: 'off', lag: null };
    const lag = await this.follower.lag(head).catch(() => null);
    return { engine: lag === 0 ? 'meilisearch' : 'neo4j', meilisearch: lag === null ? 'down' : 'up', lag };
  }

  async #fromIndex(match: Match, plan: SearchPlan): Promise<RankedPage | undefined> {
    if (!this.follower) return undefined;
    const head = await this.store.log.head();
    try {
      return await this.follower.search(head, match, plan);
    } catch (error) {
      // Falling back would not help here, because the same page from Neo4j would not fit in the heap either.
      if (codeOf(error) === 'TOO_LARGE') throw error;
      this.logger.warn({ err: error }, 'Meilisearch failed a search, so Neo4j answers it');
      return undefined;
    }
  }
}

import type { Schemas } from '../../contract/index.js';
import { codeOf, type Head, type Logger } from '../../platform/index.js';
import { requireRoomToPresent } from '../entities/records.js';
import type { Store } from '../store/store.js';
import type { Follower } from './meilisearch/follower.js';
import { withNearNamesFirst } from './near-names.js';
import { searchGraph } from './neo4j/search-graph.js';
import type { Match, Page, RankedPage, SearchPlan } from './plan.js';

export type Answer = Page & { engine: 'meilisearch' | 'neo4j' };

/** Asks Meilisearch when it has seen every acknowledged write, and Neo4j otherwise. */
export class Search {
  constructor(
    private readonly store: Store,
    private readonly follower: Follower | undefined,
    private readonly logger: Logger,
  ) {}

  async find(asked: SearchPlan): Promise<Answer> {
    let engine: Answer['engine'] = 'meilisearch';
    const page = await withNearNamesFirst(asked, async (plan) => {
      // A plain listing has nothing to rank, and Neo4j is never behind.
      const indexed = plan.match && (await this.#fromIndex(plan.match, plan));
      if (indexed) return indexed;
      engine = 'neo4j';
      const { log, defaultLanguage } = this.store;
      return (await log.read((run) => searchGraph(run, plan, defaultLanguage))).value;
    });
    requireRoomToPresent(page.items);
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
      // A page that is too large for the heap is no smaller from Neo4j.
      if (codeOf(error) === 'TOO_LARGE') throw error;
      this.logger.warn({ err: error }, 'Meilisearch failed a search, so Neo4j answers it');
      return undefined;
    }
  }
}

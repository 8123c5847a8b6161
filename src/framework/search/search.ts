import type { Schemas } from '../../contract/index.js';
import { codeOf, type Head, type Logger } from '../../platform/index.js';
import { assertHeapForRecords } from '../entities/records.js';
import type { Guard } from '../store/guard.js';
import type { Store } from '../store/store.js';
import { readListing } from './listing.js';
import type { Follower } from './meilisearch/follower.js';
import { withNearNamesFirst } from './near-names.js';
import { searchGraph } from './neo4j/search-graph.js';
import type { Match, Page, RankedPage, SearchPlan } from './plan.js';

export type SearchResult = Page & { engine: 'meilisearch' | 'neo4j' };

/** Searches Meilisearch if it has indexed every acknowledged write, and Neo4j otherwise. */
export class Search {
  constructor(
    private readonly store: Store,
    private readonly guard: Guard,
    private readonly follower: Follower | undefined,
    private readonly logger: Logger,
  ) {}

  async find(plan: SearchPlan): Promise<SearchResult> {
    const result = await (plan.match ? this.#search(plan.match, plan) : this.#list(plan));
    assertHeapForRecords(result.items);
    return result;
  }

  async health(head: Head): Promise<Schemas['Readiness']['search']> {
    if (!this.follower) return { engine: 'neo4j', meilisearch: 'off', lag: null };
    const lag = await this.follower.lag(head).catch(() => null);
    return { engine: lag === 0 ? 'meilisearch' : 'neo4j', meilisearch: lag === null ? 'down' : 'up', lag };
  }

  async #search(match: Match, requested: SearchPlan): Promise<SearchResult> {
    const { log } = this.store;
    let engine: SearchResult['engine'] = 'meilisearch';
    const page = await withNearNamesFirst(requested, async (plan) => {
      const indexed = await this.#fromIndex(match, plan);
      if (indexed) return indexed;
      engine = 'neo4j';
      return (await log.read((run) => searchGraph(run, plan))).value;
    });
    return { ...page, engine };
  }

  /** A listing needs no ranking, so it does not depend on the search index. */
  async #list(plan: SearchPlan): Promise<SearchResult> {
    const { log, snapshots, defaultLanguage } = this.store;
    const fromLog = (head?: Head) =>
      snapshots.read((snapshot) => readListing(snapshot, log.past, plan, defaultLanguage), head);
    // The log is faster, but without the guard it lacks direct edits. Only the snapshot can be sorted.
    const { value } = await (this.guard.isLogComplete || plan.sort
      ? fromLog()
      : log.readWithFallback<Page>((run) => searchGraph(run, plan), fromLog));
    return { ...value, engine: 'neo4j' };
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

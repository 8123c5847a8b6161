import { setTimeout as sleep } from 'node:timers/promises';
import {
  BackgroundJob,
  chunks,
  type Graph,
  type Head,
  Lease,
  type Logger,
  type MeilisearchAddress,
} from '../../../platform/index.js';
import type { Store } from '../../store/store.js';
import { SearchIndex } from './search-index.js';

const POLL_MS = 250;
const LONGEST_WAIT_MS = 1000;
const ENTITIES_A_TASK = 4000;

/** Keeps Meilisearch in step with the log. Every instance watches, and the one with the lease does the work. */
export class Follower {
  readonly #lease: Lease;
  readonly #job: BackgroundJob;
  /** Whether Meilisearch answered when last asked. While it does not, searches lose no time on it. */
  #answering = true;

  constructor(
    graph: Graph,
    private readonly store: Store,
    private readonly address: MeilisearchAddress,
    private readonly logger: Logger,
  ) {
    this.#lease = new Lease(graph, 'framework-search');
    this.#job = new BackgroundJob('search index', POLL_MS, logger, (stopping) => this.#follow(stopping));
  }

  start(): void {
    this.store.log.afterWrite(() => {
      this.#job.wake();
    });
    this.#job.start();
  }

  async stop(): Promise<void> {
    await this.#job.stop();
    await this.#lease.release();
  }

  /** The index, once it holds all up to `head`. Undefined when that takes more than a second. */
  async indexAt(head: Head): Promise<SearchIndex | undefined> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    while (this.#answering && performance.now() < deadline) {
      if ((await this.lag(head)) === 0) return this.#indexOf(head);
      await sleep(20);
    }
    return undefined;
  }

  /** How many revisions the index is behind `head`. Throws when Meilisearch does not answer. */
  async lag(head: Head): Promise<number> {
    const progress = await this.#progress(head);
    return progress === undefined ? Math.max(1, head.revision) : Math.max(0, head.revision - progress);
  }

  async #follow(stopping: AbortSignal): Promise<void> {
    const head = await this.store.log.head();
    if ((await this.#progress(head)) !== head.revision) await this.#lease.run(() => this.#catchUp(stopping));
  }

  async #catchUp(stopping: AbortSignal): Promise<void> {
    const { log } = this.store;
    const head = await log.settledHead();
    const index = this.#indexOf(head);
    let reached = await index.progress();
    // An index ahead of the log has followed one that was since put back from a copy.
    if (reached === undefined || reached > head.revision) {
      this.logger.info('building the search index');
      await index.reset(stopping);
      reached = 0;
    }
    // Mappings are not in the index, so an entity whose children alone changed needs no work.
    const uids = await log.changedBetween(reached, head.revision, ['code', 'type', 'variants']);
    const batches = uids.length > 0 ? [...chunks(uids, ENTITIES_A_TASK)] : [[]];
    for (const batch of batches) {
      const states = Array.from(await log.statesAt(batch, head.revision), ([uid, { value }]) => ({
        uid,
        state: value,
      }));
      await index.update(states, batch === batches.at(-1) ? head.revision : reached, stopping);
    }
  }

  async #progress(head: Head): Promise<number | undefined> {
    try {
      const progress = await this.#indexOf(head).progress();
      this.#answering = true;
      return progress;
    } catch (error) {
      this.#answering = false;
      throw error;
    }
  }

  #indexOf({ epoch }: Head): SearchIndex {
    return new SearchIndex(this.address, epoch, this.store.defaultLanguage);
  }
}

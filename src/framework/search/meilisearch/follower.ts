import { setTimeout as sleep } from 'node:timers/promises';
import {
  ApiError,
  BackgroundJob,
  type Graph,
  type Head,
  Lease,
  type Logger,
  type MeilisearchAddress,
} from '../../../platform/index.js';
import { batchesOf } from '../../store/batches.js';
import type { Store } from '../../store/store.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { type Progress, SearchIndex } from './search-index.js';

const POLL_MS = 250;
const LONGEST_WAIT_MS = 1000;
const ENTITIES_A_TASK = 4000;

interface Copying {
  /** The revision that the index is to say it has reached. */
  resumeFrom: number;
  stopping: AbortSignal;
  advance?: (done: number, total: number) => void;
}

/** Keeps Meilisearch in step with the log. Every instance watches, and the one with the lease does the work. */
export class Follower {
  readonly #lease: Lease;
  readonly #job: BackgroundJob;
  /** Whether Meilisearch answered when last asked. While it does not, searches lose no time on it. */
  #answering = true;
  #index: SearchIndex | undefined;
  #seen: (Progress & { epoch: string }) | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly store: Store,
    private readonly address: MeilisearchAddress,
    private readonly logger: Logger,
  ) {
    this.#lease = new Lease(graph, 'framework-search');
    this.#job = new BackgroundJob('search index', POLL_MS, logger, (stopping) => this.#follow(stopping));
  }

  start(): void {
    this.#job.start();
  }

  async stop(): Promise<void> {
    await this.#job.stop();
    await this.#lease.release();
  }

  /** Undefined when the index does not reach `head` in time. */
  async search(head: Head, match: Match, plan: SearchPlan): Promise<RankedPage | undefined> {
    const seen = this.#seen;
    if (this.#answering && seen?.epoch === head.epoch && seen.revision >= head.revision) {
      // Whatever makes this fail, the longer way below copes with or reports.
      const page = await this.#indexOf(head)
        .searchQuickly(match, plan, seen)
        .catch(() => undefined);
      if (page) return page;
    }
    return this.readAt(head, (index) => index.search(match, plan));
  }

  /**
   * What `read` finds in the index, once that holds all up to `head`. Undefined when that takes too long.
   * A rebuilt index may be behind the one that it replaces, so a read that a swap overtook is done again.
   */
  async readAt<Value>(
    head: Head,
    read: (index: SearchIndex) => Promise<Value>,
    waitMs = LONGEST_WAIT_MS,
  ): Promise<Value | undefined> {
    const deadline = performance.now() + waitMs;
    while (this.#answering && performance.now() < deadline) {
      const reached = await this.#progress(head);
      if (reached && reached.revision >= head.revision) {
        const value = await read(this.#indexOf(head));
        if ((await this.#progress(head))?.generation === reached.generation) return value;
      } else {
        // Writes do not wake the job, so that a run of them is indexed together.
        this.#job.wake();
        await sleep(20);
      }
    }
    return undefined;
  }

  /** How many revisions the index is behind `head`. Throws when Meilisearch does not answer. */
  async lag(head: Head): Promise<number> {
    const progress = (await this.#progress(head))?.revision;
    return progress === undefined ? Math.max(1, head.revision) : Math.max(0, head.revision - progress);
  }

  /** Builds a second index at `head`, and swaps it in. Says how many documents that holds. */
  async rebuild(head: Head, advance: (done: number, total: number) => void): Promise<number> {
    const [live, stopping] = [this.#indexOf(head), this.#job.stopping];
    try {
      // What the follower is writing meanwhile may land in the new index, and is then written once more.
      const resumeFrom = Math.min(head.revision, (await live.progress())?.revision ?? 0);
      const next = live.understudy();
      const { generation } = await next.reset(stopping);
      await this.#copy(next, { generation, revision: 0 }, head.revision, { resumeFrom, stopping, advance });
      const documents = await next.size();
      await live.replaceWith(next, stopping);
      this.#job.wake();
      return documents;
    } catch (cause) {
      if (cause instanceof ApiError) throw cause;
      throw new ApiError(
        'UNAVAILABLE',
        'Meilisearch failed, and the index is as it was. The log has the cause.',
        { cause },
      );
    }
  }

  async #follow(stopping: AbortSignal): Promise<void> {
    const head = await this.store.log.head();
    if ((await this.#progress(head))?.revision !== head.revision)
      await this.#lease.run(() => this.#catchUp(stopping));
  }

  async #catchUp(stopping: AbortSignal): Promise<void> {
    const head = await this.store.log.settledHead();
    const index = this.#indexOf(head);
    let reached = await index.progress();
    // An index ahead of the log has followed one that was since put back from a copy.
    if (reached === undefined || reached.revision > head.revision) {
      this.logger.info('building the search index');
      for (const epoch of await this.store.log.formerEpochs())
        await new SearchIndex(this.address, epoch, this.store.defaultLanguage).delete(stopping);
      reached = await index.reset(stopping);
    }
    await this.#copy(index, reached, head.revision, { resumeFrom: head.revision, stopping });
  }

  async #copy(
    index: SearchIndex,
    reached: Progress,
    upTo: number,
    { resumeFrom, stopping, advance }: Copying,
  ): Promise<void> {
    const { past } = this.store.log;
    // Mappings are not in the index, so an entity whose children alone changed needs no work.
    const uids = await past.changedBetween(reached.revision, upTo, [
      'code',
      'formerCodes',
      'type',
      'variants',
    ]);
    const batches = await batchesOf(this.graph.read, uids, upTo, ENTITIES_A_TASK);
    let done = 0;
    for (const batch of batches) {
      advance?.(done, uids.length);
      done += batch.length;
      const states = Array.from(await past.statesAt(batch, upTo), ([uid, { value }]) => ({
        uid,
        state: value,
      }));
      await index.update(
        states,
        batch === batches.at(-1) ? { ...reached, revision: resumeFrom } : reached,
        stopping,
      );
    }
  }

  async #progress(head: Head): Promise<Progress | undefined> {
    try {
      const progress = await this.#indexOf(head).progress();
      this.#answering = true;
      this.#seen = progress && { ...progress, epoch: head.epoch };
      return progress;
    } catch (error) {
      this.#answering = false;
      throw error;
    }
  }

  #indexOf({ epoch }: Head): SearchIndex {
    if (this.#index?.epoch !== epoch)
      this.#index = new SearchIndex(this.address, epoch, this.store.defaultLanguage);
    return this.#index;
  }
}
